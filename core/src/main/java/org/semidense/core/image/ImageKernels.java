package org.semidense.core.image;

import static org.semidense.core.image.Lanes.FLOATS;
import static org.semidense.core.image.Lanes.WIDTH;

import jdk.incubator.vector.FloatVector;

/** The row loops behind pyramids and gradients. */
final class ImageKernels {
  private ImageKernels() {}

  /** The mean of the 2x2 block at each pixel of the row that starts at {@code from}. */
  static void blockMeans(float[] pixels, int from, int width, float[] means) {
    int x = 0;
    for (; x + WIDTH < width; x += WIDTH) {
      int i = from + x;
      FloatVector left =
          FloatVector.fromArray(FLOATS, pixels, i)
              .add(FloatVector.fromArray(FLOATS, pixels, i + width));
      FloatVector right =
          FloatVector.fromArray(FLOATS, pixels, i + 1)
              .add(FloatVector.fromArray(FLOATS, pixels, i + width + 1));
      left.add(right).mul(0.25f).intoArray(means, x);
    }
    for (; x + 1 < width; x += 2) {
      int i = from + x;
      means[x] =
          0.25f * ((pixels[i] + pixels[i + width]) + (pixels[i + 1] + pixels[i + width + 1]));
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
