package org.semidense.trajectory.evaluation;

import org.jspecify.annotations.Nullable;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.trajectory.evaluation.EvaluationException.Reason;

/**
 * An estimate scored against the truth, under {@code world * estimate(t) = truth(t + timeOffset) *
 * extrinsic}. Lengths are in the truth's units, and rotation errors in degrees.
 *
 * @param pairs the two sides of that equation: the estimate's body in the truth's world and time
 * @param world the truth's world from the estimate's world
 * @param extrinsic the truth's body from the estimate's body; the identity unless it was sought
 * @param rig present if the extrinsic or the offset was sought
 * @param tooStraight whether the path leaves the alignment's roll about it loose
 * @param ateWithoutExtrinsic the RMSE if both bodies were taken as one
 */
public record Evaluation(
    EvaluationSettings settings,
    Pairing pairing,
    PosePairs pairs,
    Sim3 world,
    SE3 extrinsic,
    double timeOffset,
    @Nullable Rig rig,
    boolean tooStraight,
    ErrorStatistics ate,
    double ateWithoutExtrinsic,
    ErrorStatistics ateRotation,
    RelativeStep.Errors rpe,
    double logRmse) {

  /** Fewer positions do not fix a rotation. */
  public static final int LEAST_PAIRS = 3;

  public enum Pairing {
    BY_LINE,
    NEAREST,
    INTERPOLATED
  }

  /**
   * Pairs, aligns and scores.
   *
   * @throws EvaluationException if the two cannot be compared with these settings
   */
  public static Evaluation of(Trajectory truth, Trajectory estimate, EvaluationSettings settings) {
    if (!truth.timed() || !estimate.timed()) {
      return byLine(truth, estimate, settings);
    }
    double offset = settings.timeOffset().orElse(0);
    if (!settings.findsOffset()
        && (estimate.start() + offset > truth.end() + settings.tolerance()
            || estimate.end() + offset < truth.start() - settings.tolerance())) {
      throw new EvaluationException(Reason.NO_COMMON_TIME);
    }
    if (!settings.findsOffset() && !settings.findExtrinsic()) {
      PosePairs pairs = PosePairs.nearest(truth, estimate.shifted(offset), settings.tolerance());
      return score(settings, Pairing.NEAREST, pairs, null);
    }
    Matcher matcher = new Matcher(truth, estimate);
    Rig rig = calibrate(matcher, settings);
    return score(settings, Pairing.INTERPOLATED, matcher.pairs(rig.offset()), rig);
  }

  private static Evaluation byLine(
      Trajectory truth, Trajectory estimate, EvaluationSettings settings) {
    Trajectory clock = truth.timed() ? truth : estimate;
    if (truth.size() != estimate.size()) {
      throw new EvaluationException(Reason.UNEQUAL_LENGTHS);
    }
    if (settings.timeOffset().orElse(1) != 0
        || (!clock.timed() && settings.step().unit() == RelativeStep.Unit.SECONDS)) {
      throw new EvaluationException(Reason.NO_STAMPS);
    }
    PosePairs pairs = new PosePairs(truth.stampedLike(clock), estimate.stampedLike(clock));
    Rig rig =
        settings.findExtrinsic()
            ? calibrate(new Matcher(pairs.truth(), pairs.estimate()), settings)
            : null;
    return score(settings, Pairing.BY_LINE, pairs, rig);
  }

  /** For the clock alone, everything else is left free, so that no lever can pass for a delay. */
  private static Rig calibrate(Matcher matcher, EvaluationSettings settings) {
    Alignment freedom = settings.findExtrinsic() ? settings.alignment() : Alignment.SIM3;
    return Rig.find(matcher, freedom, settings.timeOffset());
  }

  private static Evaluation score(
      EvaluationSettings settings, Pairing pairing, PosePairs found, @Nullable Rig rig) {
    EvaluationException.requirePairs(found.size(), LEAST_PAIRS);
    SE3 extrinsic =
        rig != null && settings.findExtrinsic() ? rig.truthBodyFromEstimateBody() : SE3.IDENTITY;
    Trajectory truth =
        settings.findExtrinsic() ? found.truth().map(pose -> pose.times(extrinsic)) : found.truth();
    Spread spread = Spread.of(truth);
    if (settings.alignment() == Alignment.SIM3 && Spread.of(found.estimate()).isPoint()) {
      throw new EvaluationException(Reason.ESTIMATE_STANDS_STILL);
    }
    if (settings.alignment() == Alignment.SIM3 && spread.isPoint()) {
      throw new EvaluationException(Reason.TRUTH_STANDS_STILL);
    }
    // The closed form has the last word on the world, so that the ATE is the usual, least one.
    PosePairs unaligned = new PosePairs(truth, found.estimate());
    Sim3 world = settings.alignment().fit(unaligned);
    PosePairs pairs = unaligned.aligned(world);
    ErrorStatistics ate = ErrorStatistics.of(pairs.positionErrors());
    return new Evaluation(
        settings,
        pairing,
        pairs,
        world,
        extrinsic,
        rig == null ? settings.timeOffset().orElse(0) : rig.offset(),
        rig,
        settings.alignment() != Alignment.NONE && spread.isStraight(),
        ate,
        settings.findExtrinsic() ? settings.alignment().ate(found).rmse() : ate.rmse(),
        ErrorStatistics.of(pairs.rotationErrors()),
        settings.step().errors(pairs),
        pairs.logRmse());
  }

  /** Every pose of the estimate, as the truth's device would have given it: world, body, clock. */
  public Trajectory inTruthsTerms(Trajectory estimate) {
    SE3 back = extrinsic.inverse();
    return estimate.shifted(timeOffset).map(pose -> world.times(pose).rigid().times(back));
  }
}
