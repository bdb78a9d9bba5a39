package org.semidense.trajectory.evaluation;

import java.util.stream.IntStream;
import org.semidense.core.lie.Sim3;

/** Two trajectories of one length, whose poses with the same index are of the same instant. */
public record PosePairs(Trajectory truth, Trajectory estimate) {
  /** How far apart two paired stamps may be by default, in seconds. The same as in evo. */
  public static final double DEFAULT_TOLERANCE = 0.01;

  public PosePairs {
    if (truth.size() != estimate.size()) {
      throw new IllegalArgumentException(truth.size() + " poses against " + estimate.size());
    }
  }

  public static PosePairs nearest(Trajectory truth, Trajectory estimate) {
    return nearest(truth, estimate, DEFAULT_TOLERANCE);
  }

  /** Gives each pose of the shorter trajectory the other's nearest, if that is near enough. */
  public static PosePairs nearest(Trajectory truth, Trajectory estimate, double tolerance) {
    boolean fromTruth = truth.size() < estimate.size();
    Trajectory shorter = fromTruth ? truth : estimate;
    Trajectory longer = fromTruth ? estimate : truth;
    IntStream.Builder own = IntStream.builder();
    IntStream.Builder partners = IntStream.builder();
    for (int i = 0; i < shorter.size(); i++) {
      int partner = longer.nearest(shorter.stamp(i));
      if (Math.abs(longer.stamp(partner) - shorter.stamp(i)) <= tolerance) {
        own.add(i);
        partners.add(partner);
      }
    }
    Trajectory first = shorter.select(own.build().toArray());
    Trajectory second = longer.select(partners.build().toArray());
    return fromTruth ? new PosePairs(first, second) : new PosePairs(second, first);
  }

  public int size() {
    return truth.size();
  }

  /** The same pairs with the estimate carried into the truth's world. */
  public PosePairs aligned(Sim3 truthWorldFromEstimateWorld) {
    return new PosePairs(truth, estimate.transformed(truthWorldFromEstimateWorld));
  }

  /** Each pair's distance, in the truth's units. Their RMSE is the absolute trajectory error. */
  public double[] positionErrors() {
    return IntStream.range(0, size())
        .mapToDouble(i -> truth.position(i).distanceTo(estimate.position(i)))
        .toArray();
  }

  /** The angle between each pair's orientations, in degrees. */
  public double[] rotationErrors() {
    return IntStream.range(0, size())
        .mapToDouble(i -> truth.rotation(i).inverse().times(estimate.rotation(i)).angle())
        .map(Math::toDegrees)
        .toArray();
  }

  /** The root mean square of {@code |log(truth^-1 * estimate)|} in se(3). */
  public double logRmse() {
    return ErrorStatistics.rootMeanSquare(
        IntStream.range(0, size())
            .mapToDouble(i -> truth.pose(i).distanceTo(estimate.pose(i)))
            .toArray());
  }
}
