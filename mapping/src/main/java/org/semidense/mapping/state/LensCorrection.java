package org.semidense.mapping.state;

/**
 * What the refinement knows of the camera beyond its working pinhole. The true ray of the working
 * image's point p = (x, y) on the plane z = 1 is {@code (x, (1 + aspect) y) (1 + zoom + radial
 * |p|^2) + shift}.
 */
public record LensCorrection(
    double zoom,
    double radial,
    double shiftX,
    double shiftY,
    double readoutSeconds,
    double aspect) {
  /** For keyframes of an earlier recording, whose velocity is their sweep. */
  public static final LensCorrection SETTLED = new LensCorrection(0, 0, 0, 0, 1, 0);

  // The parameters' places in an array.
  public static final int ZOOM = 0;
  public static final int RADIAL = 1;
  public static final int SHIFT_X = 2;
  public static final int SHIFT_Y = 3;
  public static final int READOUT = 4;
  public static final int ASPECT = 5;
  public static final int PARAMETERS = 6;

  public static LensCorrection of(double[] values) {
    return new LensCorrection(
        values[ZOOM],
        values[RADIAL],
        values[SHIFT_X],
        values[SHIFT_Y],
        values[READOUT],
        values[ASPECT]);
  }

  public double[] toArray() {
    return new double[] {zoom, radial, shiftX, shiftY, readoutSeconds, aspect};
  }

  public LensCorrection withReadout(double seconds) {
    return new LensCorrection(zoom, radial, shiftX, shiftY, seconds, aspect);
  }

  public double stretch(double x, double y) {
    return 1 + zoom + radial * (x * x + y * y);
  }
}
