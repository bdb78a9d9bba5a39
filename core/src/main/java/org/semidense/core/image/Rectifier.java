package org.semidense.core.image;

import java.nio.ByteBuffer;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Lens;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.lie.Vec3;

/**
 * Resamples input pictures to the working camera: no distortion, and a bounded size. A picture has
 * the input's size, or is already shrunken by {@link #blockFor}.
 */
public final class Rectifier {
  /** Beyond about 960x540, more pixels cost time and add no accuracy. */
  private static final int MOST_PIXELS = 520_000;

  /** The tangent of 55 degrees. Further out, a pinhole image spends its pixels on the rim. */
  private static final double WIDEST = 1.43;

  /** The largest that a {@link Shrinker} can sum. */
  private static final int LARGEST_BLOCK = 16;

  private final Pinhole working;

  /** Large input is first averaged over blocks of this size, against aliasing. */
  private final int block;

  private final int sourceWidth;
  private final Shrinker shrinker;

  private final ImageResampler resampler;
  private final boolean copies;

  /** {@code mask} has a byte for each input pixel, 0 where it is to be ignored. */
  public Rectifier(Camera camera, byte @Nullable [] mask) {
    Pinhole input = camera.pinhole();
    working = workingCamera(camera);
    block = blockFor(input.width(), input.height());
    sourceWidth = input.width() / block;
    shrinker = new Shrinker(block, Byte.SIZE, mean -> mean);
    copies = working.equals(input) && isStraight(camera.lens()) && mask == null;
    resampler =
        copies
            ? new ImageResampler(0, 0, 0)
            : new ImageResampler(working.pixels(), sourceWidth, input.height() / block);
    for (int y = 0; !copies && y < working.height(); y++) {
      planRow(camera, mask, y);
    }
  }

  /** Input of this size is first averaged over blocks of so many pixels a side. */
  public static int blockFor(int width, int height) {
    int block = (int) (Math.sqrt((double) width * height / MOST_PIXELS) + 0.25);
    return Math.max(1, Math.min(LARGEST_BLOCK, block));
  }

  public Pinhole working() {
    return working;
  }

  /** Overwrites a pyramid of the working size with a picture. One thread at a time may call it. */
  public void fill(Pyramid pyramid, Picture picture) {
    float[] pixels = pyramid.level(0).pixels();
    if (copies) {
      ImageKernels.widen(picture.grey(), pixels);
    } else {
      resampler.apply(shrunken(picture), pixels);
    }
    pyramid.rebuild();
  }

  /** The working image of a picture with its colour, as a keyframe keeps it. */
  public KeyframeImage keep(Picture picture, Image grey) {
    if (!picture.mayHaveColour()) {
      return new KeyframeImage(working, GreyBytes.pack(grey), new byte[0]);
    }
    IntBinaryOperator colours = picture.colours();
    int across = KeyframeImage.blocks(working.width());
    byte[] chroma = new byte[2 * across * KeyframeImage.blocks(working.height())];
    int any = 0;
    for (int row = 0; row * KeyframeImage.CHROMA_BLOCK < working.height(); row++) {
      any |= chromaRow(colours, picture.width() == sourceWidth ? 1 : block, row, across, chroma);
    }
    return new KeyframeImage(working, GreyBytes.pack(grey), any == 0 ? new byte[0] : chroma);
  }

  private int chromaRow(IntBinaryOperator colours, int step, int row, int across, byte[] chroma) {
    int any = 0;
    for (int column = 0; column < across; column++) {
      int pixel = KeyframeImage.CHROMA_BLOCK * (row * working.width() + column);
      int source = copies ? pixel : resampler.source(pixel);
      int rgb = colours.applyAsInt(step * (source % sourceWidth), step * (source / sourceWidth));
      int red = rgb >> 16;
      int blue = rgb & 0xff;
      int luma = (77 * red + 150 * (rgb >> 8 & 0xff) + 29 * blue + 128) >> 8;
      chroma[2 * (row * across + column)] = (byte) ((red - luma) / 2);
      chroma[2 * (row * across + column) + 1] = (byte) ((blue - luma) / 2);
      any |= (red - luma) / 2 | (blue - luma) / 2;
    }
    return any;
  }

  private byte[] shrunken(Picture picture) {
    int width = picture.width();
    return width == sourceWidth
        ? picture.grey()
        : shrinker.apply(ByteBuffer.wrap(picture.grey()), width, width, picture.height());
  }

  private void planRow(Camera camera, byte @Nullable [] mask, int y) {
    Pinhole input = camera.pinhole();
    int sourceHeight = input.height() / block;
    double[] bent = new double[2];
    for (int x = 0; x < working.width(); x++) {
      camera
          .lens()
          .distort((x - working.cx()) / working.fx(), (y - working.cy()) / working.fy(), bent);
      double u = input.fx() * bent[0] + input.cx();
      double v = input.fy() * bent[1] + input.cy();
      int i = y * working.width() + x;
      if (!input.contains(u, v, -0.49)
          || (mask != null && mask[((int) (v + 0.5)) * input.width() + (int) (u + 0.5)] == 0)) {
        resampler.mask(i);
      } else {
        resampler.plan(i, fixedPoint(u, sourceWidth), fixedPoint(v, sourceHeight));
      }
    }
  }

  /** An input coordinate as 256ths of a source pixel, with room for the pixel after it. */
  private int fixedPoint(double coordinate, int sourceSize) {
    int scaled = (int) (((coordinate + 0.5) / block - 0.5) * 256 + 0.5);
    return Math.max(0, Math.min(256 * (sourceSize - 1) - 1, scaled));
  }

  private static boolean isStraight(Lens lens) {
    return lens instanceof RadialTangential && lens.coefficients().stream().allMatch(k -> k == 0);
  }

  /** The widest upright rectangle of rays that the input covers, at about the input's sharpness. */
  public static Pinhole workingCamera(Camera camera) {
    Pinhole input = camera.pinhole();
    if (isStraight(camera.lens())) {
      double shrink = Math.sqrt((double) MOST_PIXELS / input.pixels());
      return shrink >= 1
          ? input
          : input.resized((int) (input.width() * shrink), (int) (input.height() * shrink));
    }
    double left = reach(camera, true, 0);
    double right = reach(camera, true, input.width() - 1);
    double top = reach(camera, false, 0);
    double bottom = reach(camera, false, input.height() - 1);
    double natural = (left + right) * input.fx() * (top + bottom) * input.fy();
    double shrink = Math.min(1, Math.sqrt(Math.min(MOST_PIXELS, 1.1 * input.pixels()) / natural));
    double fx = input.fx() * shrink;
    double fy = input.fy() * shrink;
    return new Pinhole(
        (int) ((left + right) * fx) + 1,
        (int) ((top + bottom) * fy) + 1,
        fx,
        fy,
        left * fx,
        top * fy);
  }

  /** How near to the axis a border column or row of the input comes, on the plane z = 1. */
  private static double reach(Camera camera, boolean column, int border) {
    Pinhole input = camera.pinhole();
    double[] straight = new double[2];
    double reach = WIDEST;
    for (int i = 0; i <= 32; i++) {
      Vec3 bent =
          column
              ? input.ray(border, (input.height() - 1) * i / 32.0)
              : input.ray((input.width() - 1) * i / 32.0, border);
      camera.lens().undistort(bent.x(), bent.y(), straight);
      double distance = Math.abs(straight[column ? 0 : 1]);
      if (distance < reach) {
        reach = distance;
      }
    }
    return reach;
  }
}
