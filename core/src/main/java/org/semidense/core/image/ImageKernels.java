package org.semidense.core.image;

import static org.semidense.core.image.Lanes.FLOATS;
import static org.semidense.core.image.Lanes.WIDTH;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;

/** The row loops behind pyramids and gradients. */
final class ImageKernels {
  private static final int SPAN = 1024;
  private static final VectorShuffle<Float> EVEN = VectorShuffle.fromOp(FLOATS, i -> 2 * i % WIDTH);

  /** A table is quicker than the conversion. */
  private static final float[] LEVELS = new float[256];

  static {
    for (int i = 0; i < LEVELS.length; i++) {
      LEVELS[i] = i;
    }
  }

  private ImageKernels() {}

  /** The means of the 2x2 blocks of the two rows that start at {@code from}. */
  static void halveRow(float[] pixels, int from, int width, float[] half, int to) {
    int x = 0;
    // Each vector gives half as many means, and the next overwrites its other lanes.
    for (; x + WIDTH <= width / 2; x += WIDTH / 2) {
      int i = from + 2 * x;
      FloatVector left =
          FloatVector.fromArray(FLOATS, pixels, i)
              .add(FloatVector.fromArray(FLOATS, pixels, i + width));
      FloatVector right =
          FloatVector.fromArray(FLOATS, pixels, i + 1)
              .add(FloatVector.fromArray(FLOATS, pixels, i + width + 1));
      left.add(right).mul(0.25f).rearrange(EVEN).intoArray(half, to + x);
    }
    for (; x < width / 2; x++) {
      int i = from + 2 * x;
      half[to + x] =
          0.25f * ((pixels[i] + pixels[i + width]) + (pixels[i + 1] + pixels[i + width + 1]));
    }
  }

  /** Adds what the row at {@code from} gives to the means of {@code count} square blocks. */
  static void addBlockShares(byte[] grey, int from, int block, float[] means, int to, int count) {
    float share = 1f / (block * block);
    for (int x = 0; x < count; x++) {
      int sum = 0;
      for (int i = 0; i < block; i++) {
        sum += grey[from + x * block + i] & 0xff;
      }
      means[to + x] += share * sum;
    }
  }

  /** Unsigned bytes as floats. */
  static void widen(byte[] grey, float[] pixels) {
    lookUp(grey, LEVELS, pixels);
  }

  static void widen(byte[] grey, int from, int to, float[] pixels) {
    lookUp(grey, from, to, LEVELS, pixels);
  }

  /**
   * Each unsigned byte's entry in a table. It goes by spans, so as to be compiled within the first
   * image.
   */
  static void lookUp(byte[] grey, float[] table, float[] pixels) {
    for (int from = 0; from < grey.length; from += SPAN) {
      lookUp(grey, from, Math.min(grey.length, from + SPAN), table, pixels);
    }
  }

  private static void lookUp(byte[] grey, int from, int to, float[] table, float[] pixels) {
    for (int i = from; i < to; i++) {
      pixels[i] = table[grey[i] & 0xff];
    }
  }

  /** The squared central-difference gradient for the pixels from {@code from} up to {@code to}. */
  static void squaredGradients(float[] pixels, int from, int to, int width, float[] squares) {
    int i = from;
    for (; i + WIDTH <= to; i += WIDTH) {
      FloatVector across =
          FloatVector.fromArray(FLOATS, pixels, i + 1)
              .sub(FloatVector.fromArray(FLOATS, pixels, i - 1));
      FloatVector down =
          FloatVector.fromArray(FLOATS, pixels, i + width)
              .sub(FloatVector.fromArray(FLOATS, pixels, i - width));
      across.mul(across).add(down.mul(down)).mul(0.25f).intoArray(squares, i);
    }
    for (; i < to; i++) {
      float across = pixels[i + 1] - pixels[i - 1];
      float down = pixels[i + width] - pixels[i - width];
      squares[i] = 0.25f * (across * across + down * down);
    }
  }
}
