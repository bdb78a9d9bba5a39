package org.semidense.mapping.state;

import org.semidense.core.motion.Twist;

/**
 * What the refinement knows of the camera beyond its working pinhole. The true ray of the working
 * image's point p = (x, y) on the plane z = 1 is {@code (x, (1 + aspect) y) (1 + zoom + radial
 * |p|^2) + shift}.
 *
 * @param readoutSeconds for which the camera turns between its first row and its last
 * @param travelSeconds how much longer than that it travels. A stabiliser takes the turn out of a
 *     rolling shutter, in part or in full, and cannot take out the travel, which depends on depth
 */
public record LensCorrection(
    double zoom,
    double radial,
    double shiftX,
    double shiftY,
    double readoutSeconds,
    double travelSeconds,
    double aspect) {
  /** For keyframes of an earlier recording, whose velocity is their sweep. */
  public static final LensCorrection SETTLED = new LensCorrection(0, 0, 0, 0, 1, 0, 0);

  // The parameters' places in an array.
  public static final int ZOOM = 0;
  public static final int RADIAL = 1;
  public static final int SHIFT_X = 2;
  public static final int SHIFT_Y = 3;
  public static final int READOUT = 4;
  public static final int TRAVEL = 5;
  public static final int ASPECT = 6;
  public static final int PARAMETERS = 7;

  public static LensCorrection of(double[] values) {
    return new LensCorrection(
        values[ZOOM],
        values[RADIAL],
        values[SHIFT_X],
        values[SHIFT_Y],
        values[READOUT],
        values[TRAVEL],
        values[ASPECT]);
  }

  public double[] toArray() {
    return new double[] {zoom, radial, shiftX, shiftY, readoutSeconds, travelSeconds, aspect};
  }

  public LensCorrection withReadout(double seconds) {
    return new LensCorrection(zoom, radial, shiftX, shiftY, seconds, travelSeconds, aspect);
  }

  public LensCorrection withGlobalShutter() {
    return new LensCorrection(zoom, radial, shiftX, shiftY, 0, 0, aspect);
  }

  public boolean rolls() {
    return readoutSeconds != 0 || travelSeconds != 0;
  }

  /** The motion from the first row to the last, at this velocity. */
  public Twist sweep(Twist velocity) {
    return new Twist(
        velocity.linear().times(readoutSeconds + travelSeconds),
        velocity.angular().times(readoutSeconds));
  }

  public double stretch(double x, double y) {
    return 1 + zoom + radial * (x * x + y * y);
  }
}
