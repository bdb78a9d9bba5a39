package org.semidense.core.geometry;

import org.semidense.core.camera.Pinhole;

/**
 * What is believed of the optics before looking.
 *
 * @param sigma each value's standard deviation, the focal length's as a share of it
 */
public record OpticsPrior(Optics mean, Optics sigma) {
  /** A standard deviation so small that the value stays as it is. */
  static final double FIXED = 1e-8;

  /** In frames: a readout takes at most one, in either direction. */
  private static final double READOUT_SIGMA = 0.6;

  /** Optics that may not move at all. */
  public static OpticsPrior exactly(Optics optics) {
    return new OpticsPrior(
        optics, new Optics(FIXED, FIXED, FIXED, FIXED, FIXED, FIXED, FIXED, FIXED));
  }

  /** A camera of which only the readout is unknown. */
  public static OpticsPrior calibrated(Pinhole camera) {
    return around(camera, FIXED, FIXED, FIXED, FIXED);
  }

  /** A camera whose calibration may be a guess. */
  public static OpticsPrior doubtful(Pinhole camera) {
    return around(camera, 0.2, 0.1, FIXED, FIXED);
  }

  /** Any camera with square pixels and images of this size. */
  public static OpticsPrior unknown(Pinhole usual) {
    return around(usual, 0.35, 0.15, 0.1, 0.015 * Math.max(usual.width(), usual.height()));
  }

  /** The same belief, for a picture that may have been stretched, as from 4:3 to 16:9. */
  public OpticsPrior stretchable() {
    return new OpticsPrior(
        mean,
        new Optics(
            sigma.focal(),
            sigma.k1(),
            sigma.k2(),
            sigma.centreX(),
            sigma.centreY(),
            sigma.delayX(),
            sigma.delayY(),
            0.25));
  }

  /** A tall image may have been turned upright, or cut from a wide one. */
  private static OpticsPrior around(
      Pinhole camera, double focal, double k1, double k2, double centre) {
    double delayX = camera.width() <= camera.height() ? READOUT_SIGMA / camera.width() : FIXED;
    double delayY = READOUT_SIGMA / camera.height();
    return new OpticsPrior(
        Optics.radial(camera.fx(), 0),
        new Optics(focal, k1, k2, centre, centre, delayX, delayY, FIXED));
  }

  double[] sigmas() {
    return new double[] {
      sigma.focal(),
      sigma.k1(),
      sigma.k2(),
      sigma.centreX(),
      sigma.centreY(),
      sigma.delayX(),
      sigma.delayY(),
      sigma.aspect()
    };
  }
}
