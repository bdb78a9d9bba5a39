package org.semidense.mapping.align;

import org.semidense.core.lie.Sim3;

/**
 * The nine unknowns of an alignment. A source's grey level I appears in the target as {@code
 * exp(logGain) * (I - 128) + 128 + offset}; turning about mid-grey keeps the two apart.
 */
record AlignmentState(Sim3 targetFromSource, double logGain, double offset) {
  static final int SIZE = 9;
  static final int LOG_GAIN = 7;
  static final int OFFSET = 8;
  static final double MID_GREY = 128;

  /** The pose moves to {@code exp(step) * targetFromSource}. */
  AlignmentState plus(double[] step) {
    return new AlignmentState(
        Sim3.exp(step).times(targetFromSource), logGain + step[LOG_GAIN], offset + step[OFFSET]);
  }
}
