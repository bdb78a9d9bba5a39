package org.semidense.trajectory.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.semidense.core.lie.SE3;

/**
 * Pairs two trajectories at any clock offset, by interpolating the denser one at the sparser one's
 * stamps. An offset is added to the estimate's stamps, and an index is of a sparser pose.
 */
final class Matcher {
  private final Interpolator truth;
  private final Interpolator estimate;
  private final boolean truthIsDenser;

  Matcher(Trajectory truth, Trajectory estimate) {
    this.truth = new Interpolator(truth);
    this.estimate = new Interpolator(estimate);
    // At about the same rate, the truth is the smoother one to interpolate.
    this.truthIsDenser = this.truth.interval() <= 1.05 * this.estimate.interval();
  }

  Interpolator truth() {
    return truth;
  }

  Interpolator estimate() {
    return estimate;
  }

  double denserInterval() {
    return (truthIsDenser ? truth : estimate).interval();
  }

  double sparserInterval() {
    return (truthIsDenser ? estimate : truth).interval();
  }

  @Nullable Match at(int index, double offset) {
    if (truthIsDenser) {
      double time = estimate.trajectory().stamp(index) + offset;
      SE3 between = truth.at(time);
      return between == null ? null : new Match(time, between, estimate.trajectory().pose(index));
    }
    double time = truth.trajectory().stamp(index);
    SE3 between = estimate.at(time - offset);
    return between == null ? null : new Match(time, truth.trajectory().pose(index), between);
  }

  /** Those of the poses that have a partner. */
  List<Match> at(int[] indices, double offset) {
    return Arrays.stream(indices).mapToObj(i -> at(i, offset)).filter(Objects::nonNull).toList();
  }

  /** At most {@code limit} poses that have a partner, spread evenly over the time in common. */
  int[] sample(double offset, int limit) {
    Trajectory sparser = (truthIsDenser ? estimate : truth).trajectory();
    Trajectory denser = (truthIsDenser ? truth : estimate).trajectory();
    double shift = truthIsDenser ? -offset : offset;
    int first = Math.max(0, sparser.firstFrom(denser.start() + shift) - 1);
    int end = Math.min(sparser.size(), sparser.firstFrom(denser.end() + shift) + 1);
    int count = Math.min(limit, end - first);
    return IntStream.range(0, count)
        .map(i -> first + (int) ((long) i * (end - first) / count))
        .filter(index -> at(index, offset) != null)
        .toArray();
  }

  PosePairs pairs(double offset) {
    return Match.toPairs(at(sample(offset, Integer.MAX_VALUE), offset));
  }
}
