package org.semidense.trajectory.evaluation;

import java.util.Arrays;

/** A summary of errors, in their own unit. */
public record ErrorStatistics(int count, double rmse, double mean, double median, double max) {

  /** Every figure is NaN when there are no errors. */
  public static ErrorStatistics of(double[] errors) {
    return new ErrorStatistics(
        errors.length,
        rootMeanSquare(errors),
        Arrays.stream(errors).average().orElse(Double.NaN),
        medianOf(errors),
        Arrays.stream(errors).max().orElse(Double.NaN));
  }

  static double rootMeanSquare(double[] values) {
    return Math.sqrt(Arrays.stream(values).map(v -> v * v).average().orElse(Double.NaN));
  }

  static double medianOf(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int count = sorted.length;
    return count == 0 ? Double.NaN : (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
  }
}
