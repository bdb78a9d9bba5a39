package org.semidense.core.geometry;

import org.semidense.core.camera.Pinhole;

/**
 * What is believed of the optics before looking: a mean, and standard deviations.
 *
 * @param focalSigma relative to the focal length
 * @param delayXSigma in frames a pixel
 * @param delayYSigma in frames a pixel
 */
public record OpticsPrior(
    Optics mean, double focalSigma, double k1Sigma, double delayXSigma, double delayYSigma) {
  /** A standard deviation so small that the value stays as it is. */
  public static final double FIXED = 1e-8;

  /** A readout takes at most a frame's time, in either direction. */
  private static final double READOUT_SIGMA = 0.6;

  /** About a camera without distortion, whose sensor is read out across its shorter side. */
  public static OpticsPrior around(Pinhole camera, double focalSigma, double k1Sigma) {
    return new OpticsPrior(
        Optics.pinhole(camera.fx()),
        focalSigma,
        k1Sigma,
        camera.width() <= camera.height() ? READOUT_SIGMA / camera.width() : FIXED,
        camera.height() <= camera.width() ? READOUT_SIGMA / camera.height() : FIXED);
  }

  double[] sigmas() {
    return new double[] {focalSigma, k1Sigma, delayXSigma, delayYSigma};
  }
}
