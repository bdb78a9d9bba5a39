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
  private static final double FOLD_MARGIN = 1.06;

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
    x = Math.min(x, (pinhole.width() - 1) / 2.0 / pinhole.fx());
    y = Math.min(y, (pinhole.height() - 1) / 2.0 / pinhole.fy());
    for (int i = 0; i < STEPS && foldsWithin(exposure, FOLD_MARGIN * x, FOLD_MARGIN * y); i++) {
      x /= FOLD_MARGIN;
      y /= FOLD_MARGIN;
    }
    return new Crop(x * pinhole.fx(), y * pinhole.fy());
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

  /** A fitted lens may fold back, and give no pixel, short of the picture's corners. */
  private static boolean foldsWithin(Exposure exposure, double x, double y) {
    double[] pixel = new double[2];
    for (int corner = 0; corner < 4; corner++) {
      exposure.project(corner % 2 == 0 ? x : -x, corner < 2 ? y : -y, pixel);
      if (Double.isNaN(pixel[0])) {
        return true;
      }
    }
    return false;
  }

  /** Passes over NaN, where the lens has no ray. */
  private static double least(double known, double value) {
    return value < known ? value : known;
  }
}
