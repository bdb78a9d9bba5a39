package org.semidense.trajectory.evaluation;

import java.util.OptionalDouble;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;

/**
 * How the two devices are mounted and clocked, as found from their motion. Sigmas are standard
 * deviations, and vectors are in the truth's body.
 *
 * @param rotationSigma radians
 * @param offset seconds to add to the estimate's stamps
 * @param rivalOffset a distant offset that fits as well, because the motion repeats itself
 * @param poorMatch whether even the best offset leaves the two motions unlike each other
 */
public record Rig(
    SE3 truthBodyFromEstimateBody,
    Vec3 leverSigma,
    Vec3 rotationSigma,
    double offset,
    double offsetSigma,
    Undetermined undetermined,
    OptionalDouble rivalOffset,
    boolean poorMatch) {

  /** Fewer pairs cannot fix fourteen unknowns and their errors. */
  public static final int LEAST_PAIRS = 8;

  /** More pairs than this add time and no accuracy that matters. */
  private static final int MOST_PAIRS = 10_000;

  /** Finds the offset too if none is given. */
  static Rig find(Matcher matcher, Alignment alignment, OptionalDouble givenOffset) {
    ClockSearch.Result clock =
        givenOffset.isPresent()
            ? new ClockSearch.Result(givenOffset.getAsDouble(), ClockSearch.Doubts.NONE)
            : new ClockSearch(matcher).find();
    int[] indices = matcher.sample(clock.offset(), MOST_PAIRS);
    EvaluationException.requirePairs(indices.length, LEAST_PAIRS);
    Registration start =
        HandEye.solve(matcher.at(indices, clock.offset()), alignment, clock.offset());
    return new JointFit(matcher, indices, clock.offset(), alignment, givenOffset.isEmpty())
        .solve(start, clock.doubts());
  }
}
