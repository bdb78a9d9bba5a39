package org.semidense.formats.splat;

import java.util.function.IntBinaryOperator;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Picture;
import org.semidense.core.lie.Vec3;

/** Resamples a picture to an ideal pinhole camera, by cubic interpolation, which keeps it sharp. */
final class Undistortion {
  /** The warp is smooth, so it is computed at every so many pixels, and interpolated between. */
  private static final int SPACING = 8;

  private final Pinhole target;
  private final int columns;
  private final double[] us;
  private final double[] vs;

  /** A much larger picture is first averaged over blocks of this size, against aliasing. */
  private final int block;

  Undistortion(Exposure exposure, Pinhole target) {
    this.target = target;
    block = Math.max(1, (int) (exposure.camera().pinhole().fx() / target.fx() + 0.25));
    columns = (target.width() - 1) / SPACING + 2;
    us = new double[columns * ((target.height() - 1) / SPACING + 2)];
    vs = new double[us.length];
    double[] pixel = new double[2];
    for (int node = 0; node < us.length; node++) {
      int row = node / columns;
      Vec3 ray = target.ray(node % columns * SPACING, row * SPACING);
      exposure.project(ray.x(), ray.y(), pixel);
      us[node] = (pixel[0] + 0.5) / block - 0.5;
      vs[node] = (pixel[1] + 0.5) / block - 0.5;
    }
  }

  /** The target's pixels, each as 0xRRGGBB. */
  int[] apply(Picture picture) {
    int width = picture.width() / block;
    int height = picture.height() / block;
    int[] source = averaged(picture, width, height);
    int[] pixels = new int[target.pixels()];
    float[] across = new float[4];
    float[] down = new float[4];
    for (int y = 0; y < target.height(); y++) {
      for (int x = 0; x < target.width(); x++) {
        int left =
            weigh(Bilinear.at(us, columns, (double) x / SPACING, (double) y / SPACING), across);
        int top = weigh(Bilinear.at(vs, columns, (double) x / SPACING, (double) y / SPACING), down);
        float red = 0.5f;
        float green = 0.5f;
        float blue = 0.5f;
        for (int j = 0; j < 4; j++) {
          int row = clamp(top + j, height - 1) * width;
          for (int i = 0; i < 4; i++) {
            int rgb = source[row + clamp(left + i, width - 1)];
            float weight = across[i] * down[j];
            red += weight * (rgb >> 16);
            green += weight * (rgb >> 8 & 0xff);
            blue += weight * (rgb & 0xff);
          }
        }
        pixels[y * target.width() + x] =
            clamp((int) red, 255) << 16 | clamp((int) green, 255) << 8 | clamp((int) blue, 255);
      }
    }
    return pixels;
  }

  /** Writes the Catmull-Rom weights of four pixels in a line, and returns the first one's place. */
  private static int weigh(double place, float[] weights) {
    int whole = (int) Math.floor(place);
    float t = (float) (place - whole);
    weights[0] = ((2 - t) * t - 1) * t / 2;
    weights[1] = ((3 * t - 5) * t * t + 2) / 2;
    weights[2] = ((4 - 3 * t) * t + 1) * t / 2;
    weights[3] = (t - 1) * t * t / 2;
    return whole - 1;
  }

  private int[] averaged(Picture picture, int width, int height) {
    IntBinaryOperator colours = picture.colours();
    int[] pixels = new int[width * height];
    int count = block * block;
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int red = count / 2;
        int green = count / 2;
        int blue = count / 2;
        for (int i = 0; i < count; i++) {
          int rgb = colours.applyAsInt(x * block + i % block, y * block + i / block);
          red += rgb >> 16;
          green += rgb >> 8 & 0xff;
          blue += rgb & 0xff;
        }
        pixels[y * width + x] = (red / count) << 16 | (green / count) << 8 | (blue / count);
      }
    }
    return pixels;
  }

  private static int clamp(int value, int most) {
    return Math.max(0, Math.min(most, value));
  }
}
