package org.semidense.mapping.refine;

/**
 * The bundle adjustment's thresholds. A weight is an information, on the scale on which an
 * observation's squared error is about 1. Lengths are in a keyframe's unit, its typical depth.
 *
 * @param squaredWidth of the Cauchy kernel, in variances. It is wider while the model fits badly
 * @param overconfidence observations share their errors, and overstate what they know this many
 *     times. Priors with a standard deviation are weighted up to match
 * @param givenLensSigma of a calibration's zoom, radial term and shift, as a share of the focal
 *     length: few are right to the last percent
 * @param guessedLensSigma the same for a lens that was only estimated
 * @param guessedCentreSigma of that lens's principal point about its estimate, as a share of the
 *     image's longer side. With more, it takes up stabilisation and moving things
 * @param aspectSigma of fy against fx, where the pixels may not be square: 4:3 stretched to 16:9 is
 *     a third
 * @param readoutSigma in seconds: sensors take from none to about a frame's time
 * @param poseWeight holds a pose that nothing else does. Any more would keep a long chain from
 *     bending
 * @param fewObservations a keyframe that shares fewer with its parent could be turned far by a few
 *     false ones
 * @param weakPoseWeight slows such a keyframe to about a hundredth of a radian and of its unit a
 *     step
 * @param weakDepth an inverse depth whose observations weigh less also leans on the depth map
 * @param depthWeight of the depth map then: enough where the camera only turns
 * @param gaugeVariance a fixed keyframe's inverse depths that are surer than this hold the scale,
 *     which one fixed pose alone leaves free
 * @param gaugeWeight of each of those
 * @param edgeShare of its weight that a patch on an edge keeps while corners alone are to decide
 * @param farthest the least inverse depth: slightly beyond infinity, so that the noise of far
 *     points is not clipped to one side
 * @param nearest the greatest inverse depth: anything nearer is a false match
 */
public record BundleSettings(
    double squaredWidth,
    double overconfidence,
    double givenLensSigma,
    double guessedLensSigma,
    double guessedCentreSigma,
    double aspectSigma,
    double readoutSigma,
    double poseWeight,
    int fewObservations,
    double weakPoseWeight,
    double weakDepth,
    double depthWeight,
    double gaugeVariance,
    double gaugeWeight,
    float edgeShare,
    float farthest,
    float nearest) {
  public static final BundleSettings DEFAULT =
      new BundleSettings(
          3, 100, 0.01, 0.1, 0.004, 0.3, 0.03, 1e-3, 150, 1e4, 100, 4, 0.003, 30, 0.001f, -0.02f,
          15);

  public BundleSettings {
    if (!(squaredWidth > 0 && overconfidence > 0 && poseWeight > 0 && farthest < nearest)) {
      throw new IllegalArgumentException("Widths and weights must be positive, and depths ordered");
    }
  }

  /** The weight of an error with this standard deviation, against the observations. */
  double weight(double sigma) {
    return overconfidence / (sigma * sigma);
  }
}
