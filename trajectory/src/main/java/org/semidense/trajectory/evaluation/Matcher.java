package org.semidense.trajectory.evaluation;

import java.util.Arrays;
import java.util.BitSet;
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
  // The truth is at rest if it moves and turns less than this in that time.
  private static final double REST_METRES = 0.01;
  private static final double REST_RADIANS = Math.toRadians(1);
  private static final double REST_SECONDS = 0.5;

  /** A sample is chosen from this many times as many poses, since most may be at rest. */
  private static final int SURPLUS = 20;

  private final Interpolator truth;
  private final Interpolator estimate;
  private final boolean truthIsDenser;
  private final BitSet moving = new BitSet();

  Matcher(Trajectory truth, Trajectory estimate) {
    this.truth = new Interpolator(truth);
    this.estimate = new Interpolator(estimate);
    // At about the same rate, the truth is the smoother one to interpolate.
    this.truthIsDenser = this.truth.interval() <= 1.05 * this.estimate.interval();
    int ahead = (int) Math.min(truth.size(), Math.ceil(REST_SECONDS / this.truth.interval()));
    for (int i = 0; i < truth.size(); i++) {
      SE3 now = truth.pose(i);
      SE3 then = truth.pose(i + ahead < truth.size() ? i + ahead : Math.max(0, i - ahead));
      moving.set(
          i,
          SpeedSignal.move(now, then) > REST_METRES || SpeedSignal.turn(now, then) > REST_RADIANS);
    }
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

  @Nullable StampPair at(int index, double offset) {
    if (truthIsDenser) {
      double time = estimate.trajectory().stamp(index) + offset;
      SE3 between = truth.at(time);
      return between == null
          ? null
          : new StampPair(time, between, estimate.trajectory().pose(index));
    }
    double time = truth.trajectory().stamp(index);
    SE3 between = estimate.at(time - offset);
    return between == null ? null : new StampPair(time, truth.trajectory().pose(index), between);
  }

  /** Those of the poses that have a partner. */
  List<StampPair> at(int[] indices, double offset) {
    return Arrays.stream(indices).mapToObj(i -> at(i, offset)).filter(Objects::nonNull).toList();
  }

  /**
   * At most {@code limit} poses that have a partner, spread over the time in common. Rests are left
   * out: they tell nothing, and if they were the majority, all motion would look like outliers.
   */
  int[] sample(double offset, int limit) {
    int[] common = inCommon(offset, SURPLUS * limit);
    int[] lively = Arrays.stream(common).filter(index -> isMoving(index, offset)).toArray();
    int[] chosen = lively.length >= 4 * Rig.LEAST_PAIRS ? lively : common;
    return spread(0, chosen.length, limit)
        .map(i -> chosen[i])
        .filter(index -> at(index, offset) != null)
        .toArray();
  }

  PosePairs pairs(double offset) {
    return StampPair.toPairs(at(inCommon(offset, Integer.MAX_VALUE), offset));
  }

  private boolean isMoving(int index, double offset) {
    return moving.get(
        truthIsDenser
            ? truth.trajectory().nearest(estimate.trajectory().stamp(index) + offset)
            : index);
  }

  private int[] inCommon(double offset, int limit) {
    Trajectory sparser = (truthIsDenser ? estimate : truth).trajectory();
    Trajectory denser = (truthIsDenser ? truth : estimate).trajectory();
    double shift = truthIsDenser ? -offset : offset;
    int first = Math.max(0, sparser.firstFrom(denser.start() + shift) - 1);
    int end = Math.min(sparser.size(), sparser.firstFrom(denser.end() + shift) + 1);
    return spread(first, end, limit).toArray();
  }

  private static IntStream spread(int first, int end, int limit) {
    int count = Math.min(limit, end - first);
    return IntStream.range(0, count).map(i -> first + (int) ((long) i * (end - first) / count));
  }
}
