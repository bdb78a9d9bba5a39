package org.semidense.core.map;

import java.util.Arrays;
import org.semidense.core.lie.Sim3;

/**
 * A measured similarity between two keyframes.
 *
 * @param measurement the pose of {@code to} in the frame of {@code from}
 * @param information of {@link #error}, 7x7, row by row
 * @param landmarks how many observations of landmarks the measurement rests on
 */
public record Edge(
    int from, int to, Edge.Kind kind, Sim3 measurement, double[] information, int landmarks) {

  /** How the two keyframes came to be joined. */
  public enum Kind {
    /** {@code to} was made from {@code from}. */
    ODOMETRY,
    /** They were a few edges apart. */
    NEIGHBOUR,
    /** They were far apart in the graph, or in different maps. */
    LOOP
  }

  /**
   * The same measurement, after one of its keyframes has taken a unit {@code ratio} times as long.
   */
  public Edge withUnitOf(int keyframe, double ratio) {
    if (keyframe == from) {
      return new Edge(
          from, to, kind, Sim3.scaling(1 / ratio).times(measurement), information, landmarks);
    }
    double[] rescaled = new double[49];
    Arrays.setAll(
        rescaled, i -> information[i] * (i / 7 < 3 ? ratio : 1) * (i % 7 < 3 ? ratio : 1));
    return new Edge(from, to, kind, measurement.times(Sim3.scaling(ratio)), rescaled, landmarks);
  }

  /** {@code log(measurement^-1 * worldFromFrom^-1 * worldFromTo)}, in the frame of {@code to}. */
  public double[] error(Sim3 worldFromFrom, Sim3 worldFromTo) {
    return measurement.inverse().times(worldFromFrom.inverse()).times(worldFromTo).log();
  }

  /** The squared Mahalanobis length of the error. */
  public double residual(Sim3 worldFromFrom, Sim3 worldFromTo) {
    double[] error = error(worldFromFrom, worldFromTo);
    double sum = 0;
    for (int i = 0; i < 49; i++) {
      sum += error[i / 7] * information[i] * error[i % 7];
    }
    return sum;
  }
}
