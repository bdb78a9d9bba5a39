package org.semidense.core.motion;

import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;

/**
 * Takes a host's ray p with inverse depth d to a target's plane z = 1, through rolling shutters.
 *
 * <p>The point, times d, is {@code M_t^-1 T M_h (p, d) = a + d b}. T is targetFromHost between the
 * middle rows. Each M is a camera's motion from its middle row to the row in question, to first
 * order: a twist of six values, linear then angular and in the host's units, times a time. A
 * workspace: {@link #aim} it, perhaps {@link #sweep} it, then {@link #project}.
 */
public final class Projection {
  /** A row further outside the image than this, in readouts from the middle, counts as there. */
  private static final float LATEST_ROW = 0.6f;

  /** A point whose depth in the target is below this share of that in the host is not in view. */
  private static final double NEAREST = 0.1;

  public double x;
  public double y;

  /** The point's depth in the host over its depth in the target. */
  public double magnification;

  /** How x and y change, as the last call of {@link #nudge} or of a {@code bySweep} found. */
  public double dx;

  public double dy;

  private final double[] r;
  private final double[] t;

  /** The components of a and then of b, at the target's middle row. */
  private final double[] middle = new double[6];

  private double ax;
  private double ay;
  private double az;
  private double bx;
  private double by;
  private double bz;
  private double depth;

  /** The target's turn since its middle row. */
  private double wx;

  private double wy;
  private double wz;

  public Projection(SE3 targetFromHost) {
    r = targetFromHost.rotation().matrix();
    t = targetFromHost.translation().toArray();
  }

  /** The target's twists are then in the target's units. */
  public Projection(Sim3 targetFromHost) {
    r = targetFromHost.rotation().matrix();
    t = targetFromHost.translation().toArray();
    for (int i = 0; i < 9; i++) {
      r[i] *= targetFromHost.scale();
    }
  }

  /** Begins with the ray (x, y, 1) of a host that stood still. */
  public void aim(double rayX, double rayY) {
    middle[0] = ax = r[0] * rayX + r[1] * rayY + r[2];
    middle[1] = ay = r[3] * rayX + r[4] * rayY + r[5];
    middle[2] = az = r[6] * rayX + r[7] * rayY + r[8];
    middle[3] = bx = t[0];
    middle[4] = by = t[1];
    middle[5] = bz = t[2];
    wx = wy = wz = 0;
  }

  /** Begins with a ray that the host read {@code time} after its middle row. */
  public void aim(double rayX, double rayY, double[] twist, double time) {
    double px = rayX + time * (twist[4] - twist[5] * rayY);
    double py = rayY + time * (twist[5] * rayX - twist[3]);
    double pz = 1 + time * (twist[3] * rayY - twist[4] * rayX);
    middle[0] = ax = r[0] * px + r[1] * py + r[2] * pz;
    middle[1] = ay = r[3] * px + r[4] * py + r[5] * pz;
    middle[2] = az = r[6] * px + r[7] * py + r[8] * pz;
    middle[3] = bx = t[0] + time * (r[0] * twist[0] + r[1] * twist[1] + r[2] * twist[2]);
    middle[4] = by = t[1] + time * (r[3] * twist[0] + r[4] * twist[1] + r[5] * twist[2]);
    middle[5] = bz = t[2] + time * (r[6] * twist[0] + r[7] * twist[1] + r[8] * twist[2]);
    wx = wy = wz = 0;
  }

  /** Puts the target where it was {@code time} after its middle row. */
  public void sweep(double[] twist, double time) {
    double[] m = middle;
    wx = time * twist[3];
    wy = time * twist[4];
    wz = time * twist[5];
    ax = m[0] - wy * m[2] + wz * m[1];
    ay = m[1] - wz * m[0] + wx * m[2];
    az = m[2] - wx * m[1] + wy * m[0];
    bx = m[3] - wy * m[5] + wz * m[4] - time * twist[0];
    by = m[4] - wz * m[3] + wx * m[5] - time * twist[1];
    bz = m[5] - wx * m[4] + wy * m[3] - time * twist[2];
  }

  /** Sweeps to the row that the point lands on, where no observation tells which that is. */
  public void sweepToOwnRow(double[] twist, RowTimes rows, double inverseDepth) {
    for (int round = 0; round < 2 && project(inverseDepth); round++) {
      float time = rows.at((float) x, (float) y);
      sweep(twist, time > LATEST_ROW ? LATEST_ROW : time < -LATEST_ROW ? -LATEST_ROW : time);
    }
  }

  /** Returns false if the point is not well in front of the target. */
  public boolean project(double inverseDepth) {
    depth = inverseDepth;
    double z = az + inverseDepth * bz;
    magnification = 1 / z;
    x = (ax + inverseDepth * bx) * magnification;
    y = (ay + inverseDepth * by) * magnification;
    return z > NEAREST;
  }

  /** The derivative of x by the inverse depth. */
  public double slideX() {
    return magnification * (bx - x * bz);
  }

  public double slideY() {
    return magnification * (by - y * bz);
  }

  /** The share by which the magnification falls for a unit of inverse depth. */
  public double recession() {
    return magnification * bz;
  }

  /** The inverse depth that moves the point by this much along its epipolar line. */
  public double inverseDepthAt(double alongX, double alongY) {
    if (Math.abs(bx - x * bz) > Math.abs(by - y * bz)) {
      return (ax - (x + alongX) * az) / ((x + alongX) * bz - bx);
    }
    return (ay - (y + alongY) * az) / ((y + alongY) * bz - by);
  }

  /** Finds the derivative along a move of the point, times d, in the host's middle frame. */
  public void nudge(double hx, double hy, double hz) {
    double qx = r[0] * hx + r[1] * hy + r[2] * hz;
    double qy = r[3] * hx + r[4] * hy + r[5] * hz;
    double qz = r[6] * hx + r[7] * hy + r[8] * hz;
    moveBy(qx - wy * qz + wz * qy, qy - wz * qx + wx * qz, qz - wx * qy + wy * qx);
  }

  /** Finds the derivative along a change of the host's twist, times its time. */
  public void byHostSweep(double rayX, double rayY, double[] change) {
    nudge(
        change[4] - change[5] * rayY + depth * change[0],
        change[5] * rayX - change[3] + depth * change[1],
        change[3] * rayY - change[4] * rayX + depth * change[2]);
  }

  /** Finds the derivative along a change of the target's twist, times its time. */
  public void byTargetSweep(double[] change) {
    moveBy(
        change[5] * point(1) - change[4] * point(2) - depth * change[0],
        change[3] * point(2) - change[5] * point(0) - depth * change[1],
        change[4] * point(0) - change[3] * point(1) - depth * change[2]);
  }

  /** Writes the derivative of {@code perX x + perY y} by the twist in {@code T <- exp(delta) T}. */
  public void byPose(double perX, double perY, double[] row) {
    double gx = perX * magnification;
    double gy = perY * magnification;
    double gz = -gx * x - gy * y;
    PoseJacobian.ofPoint(
        gx + wy * gz - wz * gy,
        gy + wz * gx - wx * gz,
        gz + wx * gy - wy * gx,
        point(0),
        point(1),
        point(2),
        depth,
        row);
  }

  private double point(int axis) {
    return middle[axis] + depth * middle[3 + axis];
  }

  private void moveBy(double qx, double qy, double qz) {
    dx = magnification * (qx - x * qz);
    dy = magnification * (qy - y * qz);
  }
}
