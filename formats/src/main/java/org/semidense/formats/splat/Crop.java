package org.semidense.formats.splat;

import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Pinhole;

/**
 * How far a picture reaches from its middle on both sides, in its own pixels once it is
 * undistorted. A centred image within that has no empty border.
 */
record Crop(double halfWidth, double halfHeight) {
  /** The tangent of 55 degrees. Further out, a pinhole image spends its pixels on the rim. */
  private static final double WIDEST = 1.43;

  private static final int STEPS = 32;

  /** The first and the last column and row of a picture that are not black bars. */
  record Border(int left, int top, int right, int bottom) {
    /** {@code bars} has a byte for each pixel, 0 in a bar. */
    static Border of(int width, int height, byte @Nullable [] bars) {
      if (bars == null) {
        return new Border(0, 0, width - 1, height - 1);
      }
      IntSummaryStatistics shown =
          IntStream.range(0, bars.length).filter(at -> bars[at] != 0).summaryStatistics();
      return new Border(
          shown.getMin() % width,
          shown.getMin() / width,
          shown.getMax() % width,
          shown.getMax() / width);
    }
  }

  static Crop of(Exposure exposure, Border border) {
    double x = WIDEST;
    double y = WIDEST;
    for (int i = 0; i <= STEPS; i++) {
      double u = border.left + (border.right - border.left) * (double) i / STEPS;
      double v = border.top + (border.bottom - border.top) * (double) i / STEPS;
      x = least(least(x, -exposure.ray(border.left, v).x()), exposure.ray(border.right, v).x());
      y = least(least(y, -exposure.ray(u, border.top).y()), exposure.ray(u, border.bottom).y());
    }
    Pinhole pinhole = exposure.camera().pinhole();
    return new Crop(
        Math.min(x * pinhole.fx(), (pinhole.width() - 1) / 2.0),
        Math.min(y * pinhole.fy(), (pinhole.height() - 1) / 2.0));
  }

  Crop within(Crop other) {
    return new Crop(Math.min(halfWidth, other.halfWidth), Math.min(halfHeight, other.halfHeight));
  }

  /** The centred camera that shows this much of a picture, scaled down to a longest side. */
  Pinhole camera(Pinhole picture, int longestSide) {
    double shrink = Math.min(1, longestSide / (2 * Math.max(halfWidth, halfHeight) + 1));
    int width = Math.max(1, (int) ((2 * halfWidth + 1) * shrink + 1e-6));
    int height = Math.max(1, (int) ((2 * halfHeight + 1) * shrink + 1e-6));
    return new Pinhole(
        width,
        height,
        picture.fx() * shrink,
        picture.fy() * shrink,
        (width - 1) / 2.0,
        (height - 1) / 2.0);
  }

  /** Passes over NaN, where the lens has no ray. */
  private static double least(double known, double value) {
    return value < known ? value : known;
  }
}
