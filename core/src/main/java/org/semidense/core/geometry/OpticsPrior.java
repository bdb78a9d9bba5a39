package org.semidense.core.geometry;

/**
 * What is believed of the optics before looking: a mean, and standard deviations.
 *
 * @param focalSigma relative to the focal length
 * @param delaySigma in frames a pixel
 */
public record OpticsPrior(Optics mean, double focalSigma, double k1Sigma, double delaySigma) {
  /** A standard deviation so small that the value stays as it is. */
  public static final double FIXED = 1e-8;

  double[] sigmas() {
    return new double[] {focalSigma, k1Sigma, delaySigma, delaySigma};
  }
}
