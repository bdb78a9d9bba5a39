package org.semidense.core.geometry;

import java.util.Arrays;

/** Statistics that outliers do not move. */
public final class Robust {
  private Robust() {}

  /** The value that this share of the values lie below. */
  public static double quantile(double[] values, double share) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[Math.min(sorted.length - 1, (int) (share * sorted.length))];
  }

  public static double median(double[] values) {
    return quantile(values, 0.5);
  }

  /** Geman and McClure's loss: the squared error while it is small, and never above scale^2. */
  static double loss(double squared, double scale) {
    return scale * scale * squared / (scale * scale + squared);
  }

  /** The loss's derivative by the squared error. */
  static double weight(double squared, double scale) {
    double share = scale * scale / (scale * scale + squared);
    return share * share;
  }
}
