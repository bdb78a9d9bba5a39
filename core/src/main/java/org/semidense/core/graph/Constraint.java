package org.semidense.core.graph;

import java.util.List;
import org.semidense.core.lie.LieGroup;

/**
 * A measured pose of {@code to} in the frame of {@code from}. Both are indices of poses.
 *
 * @param information of the error, row by row
 * @param robust whether the cost goes through a Cauchy kernel
 */
public record Constraint<G extends LieGroup<G>>(
    int from, int to, G measurement, double[] information, boolean robust) {

  /** The kernel halves the weight at the 95th percentile of chi-squared with 7 degrees. */
  private static final double KERNEL_WIDTH = 14.07;

  G fromFromTo(List<G> poses) {
    return poses.get(from).inverse().times(poses.get(to));
  }

  G discrepancy(G fromFromTo) {
    return measurement.inverse().times(fromFromTo);
  }

  double chiSquared(double[] error) {
    double sum = 0;
    for (int i = 0; i < error.length; i++) {
      for (int j = 0; j < error.length; j++) {
        sum += error[i] * information[i * error.length + j] * error[j];
      }
    }
    return sum;
  }

  double cost(double chiSquared) {
    return robust ? KERNEL_WIDTH * Math.log1p(chiSquared / KERNEL_WIDTH) : chiSquared;
  }

  /** The derivative of {@link #cost}. */
  double weight(double chiSquared) {
    return robust ? 1 / (1 + chiSquared / KERNEL_WIDTH) : 1;
  }
}
