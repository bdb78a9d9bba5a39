package org.semidense.mapping.state;

/**
 * What the refinement knows of the camera beyond its working pinhole. The true ray of the working
 * image's point p on the plane z = 1 is {@code p (1 + zoom + radial |p|^2) + shift}.
 */
public record LensCorrection(
    double zoom, double radial, double shiftX, double shiftY, double readoutSeconds) {
  /** For keyframes of an earlier recording, whose velocity is their sweep. */
  public static final LensCorrection SETTLED = new LensCorrection(0, 0, 0, 0, 1);

  public LensCorrection withReadout(double seconds) {
    return new LensCorrection(zoom, radial, shiftX, shiftY, seconds);
  }

  public double stretch(double x, double y) {
    return 1 + zoom + radial * (x * x + y * y);
  }
}
