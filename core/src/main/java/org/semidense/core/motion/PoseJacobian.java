package org.semidense.core.motion;

/**
 * How a point in a camera's frame changes with the twist (v, w) in {@code T <- exp(v, w) T}. The
 * point P is kept times its inverse depth d, so it moves by {@code d v + w x P}.
 */
public final class PoseJacobian {
  private PoseJacobian() {}

  /** Writes {@code (d g, P x g)}: the six derivatives of a function whose gradient by P is g. */
  public static void ofPoint(
      double gx, double gy, double gz, double px, double py, double pz, double d, double[] row) {
    row[0] = d * gx;
    row[1] = d * gy;
    row[2] = d * gz;
    row[3] = py * gz - pz * gy;
    row[4] = pz * gx - px * gz;
    row[5] = px * gy - py * gx;
  }

  /** The same for {@code perX x + perY y}, where the point is (x, y, 1) over d. */
  public static void ofProjection(
      double perX, double perY, double x, double y, double d, double[] row) {
    ofPoint(perX, perY, -perX * x - perY * y, x, y, 1, d, row);
  }
}
