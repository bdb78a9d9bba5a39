package org.semidense.trajectory.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.lie.Vec3;
import org.semidense.core.solve.NormalEquations;

/** One kind of error, position or rotation, at each pair in turn, with its Jacobian. */
final class ErrorSeries {
  /** The median length of a three-dimensional normal vector, in sigmas. */
  private static final double MEDIAN_LENGTH = 1.538;

  /** The length in sigmas at which Cauchy's weight has fallen to a half. */
  private static final double CAUCHY = 4;

  /** Below 1, so that the world's translation keeps a little weight. */
  private static final double MAX_CORRELATION = 0.99;

  private final List<Vec3> errors = new ArrayList<>();
  private final List<DMatrixRMaj> jacobians = new ArrayList<>();
  private final double leastSigma;

  /** {@code leastSigma} keeps the weights finite on data without noise. */
  ErrorSeries(double leastSigma) {
    this.leastSigma = leastSigma;
  }

  void add(Vec3 error, DMatrixRMaj jacobian) {
    errors.add(error);
    jacobians.add(jacobian);
  }

  /** The standard deviation along one axis, from the median. */
  double sigma() {
    double median = ErrorStatistics.medianOf(errors.stream().mapToDouble(Vec3::norm).toArray());
    return Math.max(leastSigma, median / MEDIAN_LENGTH);
  }

  /**
   * What is new in each error, given the one {@code lag} pairs before (Prais and Winsten 1954).
   * White noise stays as it is, while of a drift only its growth is left, so that the drift cannot
   * pass for a lever or a delay.
   */
  ErrorSeries whitened(int lag) {
    double correlation = correlation(lag);
    ErrorSeries news = new ErrorSeries(leastSigma);
    for (int i = 0; i < errors.size(); i++) {
      double own = i < lag ? Math.sqrt(1 - correlation * correlation) : 1;
      double past = i < lag ? 0 : -correlation;
      int before = Math.max(0, i - lag);
      DMatrixRMaj jacobian = jacobians.get(i).createLike();
      CommonOps_DDRM.add(own, jacobians.get(i), past, jacobians.get(before), jacobian);
      news.add(errors.get(i).times(own).plus(errors.get(before).times(past)), jacobian);
    }
    return news;
  }

  /** From the median lengths of sums and differences, which outliers do not move. */
  private double correlation(int lag) {
    double sums = medianSquare(lag, 1);
    double differences = medianSquare(lag, -1);
    return sums > differences
        ? Math.min(MAX_CORRELATION, (sums - differences) / (sums + differences))
        : 0;
  }

  private double medianSquare(int lag, int sign) {
    return ErrorStatistics.medianOf(
        IntStream.range(lag, errors.size())
            .mapToObj(i -> errors.get(i).plus(errors.get(i - lag).times(sign)))
            .mapToDouble(sum -> sum.dot(sum))
            .toArray());
  }

  /** Adds the errors with robust weights, each to the equations of its stretch of time. */
  void addTo(List<NormalEquations> stretches) {
    double variance = Math.pow(sigma(), 2);
    for (int i = 0; i < errors.size(); i++) {
      Vec3 error = errors.get(i);
      double weight = 1 / (variance + error.dot(error) / (CAUCHY * CAUCHY));
      stretches
          .get(i * stretches.size() / errors.size())
          .add(jacobians.get(i), error.toArray(), weight);
    }
  }
}
