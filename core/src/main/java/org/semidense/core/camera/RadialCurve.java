package org.semidense.core.camera;

import java.util.function.DoubleUnaryOperator;

/** A function that starts as the identity at 0, taken only as far as it keeps rising. */
final class RadialCurve {
  private static final double SCAN_STEP = 0.002;
  private static final double SLOPE_STEP = 1e-7;
  private static final double TOLERANCE = 1e-14;
  private static final int MAX_ITERATIONS = 100;

  private final DoubleUnaryOperator function;
  private final double fold;
  private final double peak;

  RadialCurve(DoubleUnaryOperator function, double limit) {
    this.function = function;
    double rising = 0;
    double at = 0;
    double value = 0;
    while (rising < limit) {
      double next = Math.min(limit, at + SCAN_STEP * (1 + at * at));
      double nextValue = function.applyAsDouble(next);
      if (next > at && !(nextValue > value && Double.isFinite(nextValue))) {
        break;
      }
      rising = at;
      at = next;
      value = nextValue;
    }
    fold = rising;
    peak = function.applyAsDouble(fold);
  }

  /** The argument up to which the function is known to rise. */
  double fold() {
    return fold;
  }

  /** The argument that gives this value, or NaN. Newton's method, kept inside a bracket. */
  double invert(double value) {
    if (!(value <= peak)) {
      return Double.NaN;
    }
    double low = 0;
    double high = fold;
    double at = Math.min(value, fold);
    for (int i = 0; i < MAX_ITERATIONS; i++) {
      double here = function.applyAsDouble(at);
      if (Math.abs(here - value) <= TOLERANCE * (1 + value)) {
        break;
      }
      if (here < value) {
        low = at;
      } else {
        high = at;
      }
      at -= (here - value) * SLOPE_STEP / (function.applyAsDouble(at + SLOPE_STEP) - here);
      if (!(at > low && at < high)) {
        at = (low + high) / 2;
      }
    }
    return at;
  }
}
