package org.semidense.app.bench;

import java.util.Random;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.GreyPicture;
import org.semidense.core.image.Image;
import org.semidense.core.image.Picture;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/**
 * A walk that looks down at ground which never repeats, and is cheap to render: the sum of two
 * patterns whose periods share no factor. Lengths are in heights of the camera.
 */
final class EndlessGround {
  private static final double STEP = 0.04;

  private static final int[] PERIODS = {4001, 3181};
  private static final int ACROSS = 1024;
  private static final SO3 LOOKING_DOWN = SO3.exp(-Math.PI / 2 - 1.1, 0, 0);

  private final Pinhole camera;
  private final Image[] layers = {pattern(PERIODS[0]), pattern(PERIODS[1])};

  /** A texel is about two pixels wide. */
  private final double texels;

  EndlessGround(Pinhole camera) {
    this.camera = camera;
    texels = Math.min(camera.fx() / 2, ACROSS / 4.0);
  }

  private static SE3 worldFromCamera(int frame) {
    double t = frame / 10.0;
    return new SE3(
        SO3.exp(0.03 * Math.sin(t / 0.7), 0.03 * Math.sin(t / 1.1), 0.2 * Math.sin(t / 2.3))
            .times(LOOKING_DOWN),
        new Vec3(STEP * frame, 0.2 * Math.sin(t / 1.7), 1 + 0.1 * Math.sin(t / 1.3)));
  }

  Picture view(int frame) {
    SE3 pose = worldFromCamera(frame);
    Vec3 place = pose.translation().times(texels);
    Vec3 right = pose.rotation().apply(new Vec3(1 / camera.fx(), 0, 0));
    float first = (float) ((place.x() - ACROSS + PERIODS[0]) % PERIODS[0] + ACROSS);
    float second = (float) ((place.x() - ACROSS + PERIODS[1]) % PERIODS[1] + ACROSS);
    byte[] grey = new byte[camera.pixels()];
    for (int y = 0; y < camera.height(); y++) {
      Vec3 left = pose.rotation().apply(camera.ray(0, y));
      for (int x = 0; x < camera.width(); x++) {
        double reach = -place.z() / (left.z() + x * right.z());
        float u = (float) (reach * (left.x() + x * right.x()));
        float v = (float) (reach * (left.y() + x * right.y()) + place.y() + ACROSS / 4.0);
        grey[y * camera.width() + x] =
            (byte) (int) (layers[0].sample(first + u, v) + layers[1].sample(second + u, v));
      }
    }
    return new GreyPicture(camera.width(), camera.height(), grey);
  }

  /** Blotches of three sizes, from 0 to 127, with room for a view past the end of the period. */
  private static Image pattern(int period) {
    int width = period + 2 * ACROSS;
    float[] pixels = new float[width * ACROSS];
    Random random = new Random(period);
    for (int size : new int[] {3, 10, 40}) {
      int columns = period / size;
      int rows = ACROSS / size + 2;
      byte[] cells = new byte[(columns + 2) * rows];
      random.nextBytes(cells);
      for (int row = 0; row < rows; row++) {
        cells[row * (columns + 2) + columns] = cells[row * (columns + 2)];
      }
      Image coarse = Image.fromBytes(columns + 2, rows, cells);
      for (int i = 0; i < pixels.length; i++) {
        int row = i / width;
        pixels[i] +=
            coarse.sample((float) (i % width % period) * columns / period, (float) row / size) / 6;
      }
    }
    return new Image(width, ACROSS, pixels);
  }
}
