package org.semidense.tracking;

/**
 * The thresholds of {@link EpipolarCheck}.
 *
 * @param leastObservations with fewer, the direct alignment is the better guess
 * @param steps of Gauss-Newton, which starts within a pixel or so
 * @param looseShare how far an inverse depth is let go beyond its own variance, as a squared share
 *     of it, so that an error of the whole depth map does not pull
 * @param loose the same for far points, as a variance in the keyframe's unit
 * @param squaredWidth of the Cauchy kernel, in variances
 * @param poseWeight the information that holds what the observations leave open, to a hundredth of
 *     a radian and of the depth
 * @param sweepWeight the information on the turn over a readout, in radians, that the last frames'
 *     poses give
 */
record EpipolarCheckSettings(
    int leastObservations,
    int steps,
    double looseShare,
    double loose,
    double squaredWidth,
    double poseWeight,
    double sweepWeight) {
  static final EpipolarCheckSettings DEFAULT =
      new EpipolarCheckSettings(40, 3, 0.15 * 0.15, 0.05 * 0.05, 5, 1e4, 3e6);

  EpipolarCheckSettings {
    if (!(squaredWidth > 0 && poseWeight > 0 && sweepWeight > 0)) {
      throw new IllegalArgumentException("Widths and weights must be positive");
    }
  }
}
