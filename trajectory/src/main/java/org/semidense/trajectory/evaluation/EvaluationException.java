package org.semidense.trajectory.evaluation;

/** Two trajectories cannot be compared as asked. The caller knows their names, and words it. */
public final class EvaluationException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public enum Reason {
    /** One has no stamps, and the numbers of poses differ. */
    UNEQUAL_LENGTHS,
    /** An offset or a step in seconds was asked of poses that are paired by line. */
    NO_STAMPS,
    NO_COMMON_TIME,
    TOO_FEW_PAIRS,
    /** A path that is a single point has no scale. */
    TRUTH_STANDS_STILL,
    ESTIMATE_STANDS_STILL
  }

  private final Reason reason;
  private final int pairs;

  EvaluationException(Reason reason) {
    this(reason, 0);
  }

  private EvaluationException(Reason reason, int pairs) {
    super(reason.name());
    this.reason = reason;
    this.pairs = pairs;
  }

  static void requirePairs(int pairs, int least) {
    if (pairs < least) {
      throw new EvaluationException(Reason.TOO_FEW_PAIRS, pairs);
    }
  }

  public Reason reason() {
    return reason;
  }

  /** How many pairs there were, if too few. */
  public int pairs() {
    return pairs;
  }
}
