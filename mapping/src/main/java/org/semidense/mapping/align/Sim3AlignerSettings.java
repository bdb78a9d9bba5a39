package org.semidense.mapping.align;

/**
 * What the alignment of two keyframes must show to count. The shares are those of {@link Fit}.
 *
 * @param leastOverlap a smaller share of the view holds the pose too weakly
 * @param leastTexture well above the share of patches that look alike by chance
 * @param leastSpread a repeated poster or texture matches only in its own part of the image
 * @param leastDepth a place that only looks alike has another shape
 * @param hopelessTexture below this share on a coarser level, the finer ones are not tried
 * @param settledTexture below this share on the coarsest level, another start is tried
 * @param overconfidence the Hessian takes all residuals as independent, and so is this many times
 *     too sure
 * @param agreement the squared Mahalanobis distance within which the two directions agree: 99.9%
 *     for 7 unknowns
 * @param leastPoints fewer in view cannot hold nine unknowns against noise
 * @param gainPrior the information on the gain's logarithm, for each point. It is about as strong
 *     as the point's own say
 * @param converged a step that lowers the cost by less, in variances for each point, is the last
 */
record Sim3AlignerSettings(
    double leastOverlap,
    double leastTexture,
    double leastSpread,
    double leastDepth,
    double hopelessTexture,
    double settledTexture,
    double overconfidence,
    double agreement,
    int leastPoints,
    double gainPrior,
    double converged) {
  static final Sim3AlignerSettings DEFAULT =
      new Sim3AlignerSettings(0.2, 0.3, 0.5, 0.5, 0.15, 0.5, 30, 24.3, 30, 20, 0.002);

  Sim3AlignerSettings {
    if (!(hopelessTexture <= leastTexture && overconfidence > 0 && agreement > 0)) {
      throw new IllegalArgumentException("No alignment could pass");
    }
  }
}
