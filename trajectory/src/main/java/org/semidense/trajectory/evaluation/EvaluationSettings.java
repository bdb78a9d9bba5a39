package org.semidense.trajectory.evaluation;

import java.util.OptionalDouble;

/**
 * What an evaluation solves for.
 *
 * @param timeOffset seconds to add to the estimate's stamps, or empty to have them found
 * @param findExtrinsic whether the two bodies may differ by a fixed transform
 * @param tolerance how many seconds apart two stamps may be, where poses are not interpolated
 */
public record EvaluationSettings(
    Alignment alignment,
    OptionalDouble timeOffset,
    boolean findExtrinsic,
    RelativeStep step,
    double tolerance) {

  public static final EvaluationSettings DEFAULT =
      new EvaluationSettings(
          Alignment.SIM3,
          OptionalDouble.of(0),
          false,
          RelativeStep.ONE_FRAME,
          PosePairs.DEFAULT_TOLERANCE);

  public boolean findsOffset() {
    return timeOffset.isEmpty();
  }

  public EvaluationSettings withAlignment(Alignment other) {
    return new EvaluationSettings(other, timeOffset, findExtrinsic, step, tolerance);
  }

  public EvaluationSettings findingOffset() {
    return new EvaluationSettings(
        alignment, OptionalDouble.empty(), findExtrinsic, step, tolerance);
  }
}
