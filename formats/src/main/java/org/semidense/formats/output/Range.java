package org.semidense.formats.output;

import java.util.Arrays;

/** An interval of numbers. */
record Range(double low, double high) {

  /** The span of the finite values, without this share of them at each end. */
  static Range of(double[] values, double strayShare) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).toArray();
    Arrays.sort(sorted);
    int stray = (int) (strayShare * sorted.length);
    return sorted.length == 0
        ? new Range(0, 0)
        : new Range(sorted[stray], sorted[sorted.length - 1 - stray]);
  }

  static double median(double[] values) {
    return of(values, 0.4999).middle();
  }

  Range union(Range other) {
    return new Range(Math.min(low, other.low), Math.max(high, other.high));
  }

  double length() {
    return high - low;
  }

  double middle() {
    return (low + high) / 2;
  }
}
