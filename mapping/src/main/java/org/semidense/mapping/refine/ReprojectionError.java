package org.semidense.mapping.refine;

import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.Observations;
import org.semidense.core.motion.RowTimes;

/**
 * The error of a host's landmarks in one target, in pixels, and its derivatives.
 *
 * <p>A landmark with ray p and inverse depth d is {@code P = M_t^-1 T M_h (p, d)}, where T is
 * targetFromHost in the host's units, and each M is a camera's motion from its middle row to the
 * row in question. The error is {@code f ((project(P) - shift) / stretch - seen)}. A workspace: the
 * last observation's values stay in the fields.
 */
final class ReprojectionError {
  /** Columns 0 to 5 are the twist in {@code T <- exp(delta) T}. */
  static final int ZOOM = 6;

  static final int RADIAL = 7;
  static final int SHIFT_X = 8;
  static final int SHIFT_Y = 9;
  static final int READOUT = 10;
  static final int DEPTH = 11;

  final double[] jacobianU = new double[DEPTH + 1];
  final double[] jacobianV = new double[DEPTH + 1];
  double errorU;
  double errorV;

  /** The observation's information, times its robust weight once {@link #weigh} has been called. */
  double uu;

  double uv;
  double vv;

  private final MovingCamera host;
  private final MovingCamera target;
  private final RowTimes rows;
  private final double[] r;
  private final Vec3 t;
  private final double[] hostMotion;
  private final double[] targetMotion;
  private final boolean rolling;
  private final double perU;
  private final double perV;

  // Each camera's twist from its middle row, and what the derivatives need of the last observation.
  private final double[] hostTwist = new double[6];
  private final double[] targetTwist = new double[6];
  private double hostX;
  private double hostY;
  private double px;
  private double py;
  private double hostTime;
  private double targetTime;
  private double targetSquare;
  private double targetShrink;
  private double depth;
  private double qx;
  private double qy;
  private double qz;
  private double x;
  private double y;
  private double inverseZ;

  /** {@code unit} is the target's unit of length, in the host's. */
  ReprojectionError(
      MovingCamera host, MovingCamera target, SE3 targetFromHost, double unit, RowTimes rows) {
    this.host = host;
    this.target = target;
    this.rows = rows;
    r = targetFromHost.rotation().matrix();
    t = targetFromHost.translation();
    hostMotion = host.derivatives(1);
    targetMotion = target.derivatives(unit);
    rolling = host.rolls() || target.rolls();
    perU = 1 / target.camera().fx();
    perV = 1 / target.camera().fy();
  }

  /** The working rays of a keyframe's landmarks, as x and y in turn. */
  static double[] rays(Keyframe keyframe) {
    int[] pixels = keyframe.landmarks().pixels();
    Pinhole camera = keyframe.camera();
    double[] rays = new double[2 * pixels.length];
    for (int i = 0; i < pixels.length; i++) {
      int row = pixels[i] / camera.width();
      rays[2 * i] = (pixels[i] % camera.width() - camera.cx()) / camera.fx();
      rays[2 * i + 1] = (row - camera.cy()) / camera.fy();
    }
    return rays;
  }

  /** Evaluates one observation and its derivative by depth. Returns false if it is not in front. */
  boolean evaluate(double[] rays, double inverseDepth, Observations observations, int index) {
    float[] values = observations.values();
    int at = index * Observations.STRIDE;
    double seenX = (values[at] - target.camera().cx()) * perU;
    double seenY = (values[at + 1] - target.camera().cy()) * perV;
    uu = values[at + 2];
    uv = values[at + 3];
    vv = values[at + 4];
    hostX = rays[2 * observations.landmarks()[index]];
    hostY = rays[2 * observations.landmarks()[index] + 1];
    double stretch = host.optics().stretch(hostX, hostY);
    px = hostX * stretch + host.optics().shiftX();
    py = hostY * stretch + host.optics().shiftY();
    depth = inverseDepth;
    hostTime = rows.at((float) hostX, (float) hostY);
    targetTime = rows.at((float) seenX, (float) seenY);
    targetSquare = seenX * seenX + seenY * seenY;
    targetShrink = 1 / target.optics().stretch(seenX, seenY);
    boolean inFront = rolling ? projectRolling() : projectGlobal();
    errorU = target.camera().fx() * ((x - target.optics().shiftX()) * targetShrink - seenX);
    errorV = target.camera().fy() * ((y - target.optics().shiftY()) * targetShrink - seenY);
    return inFront;
  }

  /** The squared Mahalanobis length of the error. */
  double squaredError() {
    return uu * errorU * errorU + 2 * uv * errorU * errorV + vv * errorV * errorV;
  }

  /** Applies the Cauchy weight for a kernel of this squared width. */
  void weigh(double squaredWidth) {
    double weight = squaredWidth / (squaredWidth + squaredError());
    uu *= weight;
    uv *= weight;
    vv *= weight;
  }

  /** Marginalises an error of the inverse depth, of this variance, out of the information. */
  void loosenDepth(double variance) {
    double pullU = uu * jacobianU[DEPTH] + uv * jacobianV[DEPTH];
    double pullV = uv * jacobianU[DEPTH] + vv * jacobianV[DEPTH];
    double slack = 1 / (pullU * jacobianU[DEPTH] + pullV * jacobianV[DEPTH] + 1 / variance);
    uu -= pullU * pullU * slack;
    uv -= pullU * pullV * slack;
    vv -= pullV * pullV * slack;
  }

  /** Fills the pose's columns. */
  void differentiatePose() {
    poseRow(jacobianU, target.camera().fx() * targetShrink * inverseZ, 0, x);
    poseRow(jacobianV, 0, target.camera().fy() * targetShrink * inverseZ, y);
  }

  /** Fills the columns of zoom, radial term and shift. */
  void differentiateLens() {
    double[] h = hostTwist;
    double own = host.own() ? 1 : 0;
    turnedColumn(
        ZOOM,
        own * (hostX - h[5] * hostY),
        own * (hostY + h[5] * hostX),
        own * (h[3] * hostY - h[4] * hostX));
    double shrink = target.own() ? -targetShrink * targetShrink : 0;
    double shrinkU = target.camera().fx() * (x - target.optics().shiftX()) * shrink;
    double shrinkV = target.camera().fy() * (y - target.optics().shiftY()) * shrink;
    double hostSquare = hostX * hostX + hostY * hostY;
    jacobianU[RADIAL] = jacobianU[ZOOM] * hostSquare + shrinkU * targetSquare;
    jacobianV[RADIAL] = jacobianV[ZOOM] * hostSquare + shrinkV * targetSquare;
    jacobianU[ZOOM] += shrinkU;
    jacobianV[ZOOM] += shrinkV;
    turnedColumn(SHIFT_X, own, own * h[5], -own * h[4]);
    turnedColumn(SHIFT_Y, -own * h[5], own, own * h[3]);
    jacobianU[SHIFT_X] -= target.own() ? target.camera().fx() * targetShrink : 0;
    jacobianV[SHIFT_Y] -= target.own() ? target.camera().fy() * targetShrink : 0;
  }

  /** Fills the readout's column. */
  void differentiateReadout() {
    Vec3 ofTarget = flow(targetMotion, targetTime, target, new Vec3(qx, qy, qz));
    column(READOUT, ofTarget.x(), ofTarget.y(), ofTarget.z());
    double targetU = jacobianU[READOUT];
    double targetV = jacobianV[READOUT];
    Vec3 ofHost = flow(hostMotion, hostTime, host, new Vec3(px, py, 1));
    turnedColumn(READOUT, ofHost.x(), ofHost.y(), ofHost.z());
    jacobianU[READOUT] -= targetU;
    jacobianV[READOUT] -= targetV;
  }

  /** Adds {@code [J r]^T W [J r]} for the pose alone to the upper triangle of a 7x7 matrix. */
  void addPoseTerms(double[] gram) {
    for (int row = 0; row < 6; row++) {
      double a = uu * jacobianU[row] + uv * jacobianV[row];
      double b = uv * jacobianU[row] + vv * jacobianV[row];
      for (int column = 0; column < 6; column++) {
        gram[7 * row + column] += a * jacobianU[column] + b * jacobianV[column];
      }
      gram[7 * row + 6] += a * errorU + b * errorV;
    }
  }

  private boolean projectGlobal() {
    transform(px, py, 1);
    return project(qx, qy, qz, t.x(), t.y(), t.z());
  }

  private boolean projectRolling() {
    twist(hostMotion, hostTime * host.optics().readoutSeconds(), hostTwist);
    twist(targetMotion, targetTime * target.optics().readoutSeconds(), targetTwist);
    double[] h = hostTwist;
    double[] g = targetTwist;

    transform(
        px + h[4] - h[5] * py + depth * h[0],
        py + h[5] * px - h[3] + depth * h[1],
        1 + h[3] * py - h[4] * px + depth * h[2]);
    double bx = t.x() + r[0] * h[0] + r[1] * h[1] + r[2] * h[2];
    double by = t.y() + r[3] * h[0] + r[4] * h[1] + r[5] * h[2];
    double bz = t.z() + r[6] * h[0] + r[7] * h[1] + r[8] * h[2];
    return project(
        qx - g[4] * qz + g[5] * qy - depth * g[0],
        qy - g[5] * qx + g[3] * qz - depth * g[1],
        qz - g[3] * qy + g[4] * qx - depth * g[2],
        bx - g[4] * bz + g[5] * by - g[0],
        by - g[5] * bx + g[3] * bz - g[1],
        bz - g[3] * by + g[4] * bx - g[2]);
  }

  private void transform(double pointX, double pointY, double pointZ) {
    qx = r[0] * pointX + r[1] * pointY + r[2] * pointZ + depth * t.x();
    qy = r[3] * pointX + r[4] * pointY + r[5] * pointZ + depth * t.y();
    qz = r[6] * pointX + r[7] * pointY + r[8] * pointZ + depth * t.z();
  }

  /** Projects a point, whose derivative by the inverse depth is b. */
  private boolean project(
      double pointX, double pointY, double pointZ, double bx, double by, double bz) {
    inverseZ = 1 / pointZ;
    x = pointX * inverseZ;
    y = pointY * inverseZ;
    column(DEPTH, bx, by, bz);
    return pointZ > 0.1;
  }

  /** Sets the column of an unknown that moves the point by (dx, dy, dz). */
  private void column(int column, double dx, double dy, double dz) {
    jacobianU[column] = target.camera().fx() * targetShrink * inverseZ * (dx - x * dz);
    jacobianV[column] = target.camera().fy() * targetShrink * inverseZ * (dy - y * dz);
  }

  private void poseRow(double[] row, double perX, double perY, double coordinate) {
    double perZ = -(perX + perY) * coordinate;
    double[] g = targetTwist;
    double gx = perX + g[4] * perZ - g[5] * perY;
    double gy = perY + g[5] * perX - g[3] * perZ;
    double gz = perZ + g[3] * perY - g[4] * perX;
    row[0] = depth * gx;
    row[1] = depth * gy;
    row[2] = depth * gz;
    row[3] = qy * gz - qz * gy;
    row[4] = qz * gx - qx * gz;
    row[5] = qx * gy - qy * gx;
  }

  /** The same for an unknown that moves the point in the host's frame. */
  private void turnedColumn(int column, double hx, double hy, double hz) {
    double[] g = targetTwist;
    double dx = r[0] * hx + r[1] * hy + r[2] * hz;
    double dy = r[3] * hx + r[4] * hy + r[5] * hz;
    double dz = r[6] * hx + r[7] * hy + r[8] * hz;
    column(
        column, dx - g[4] * dz + g[5] * dy, dy - g[5] * dx + g[3] * dz, dz - g[3] * dy + g[4] * dx);
  }

  /** The derivative by the readout of a point that a camera's twist moves. */
  private Vec3 flow(double[] motion, double time, MovingCamera station, Vec3 point) {
    double seconds = time * station.optics().readoutSeconds();
    Vec3 linear = Vec3.of(motion, 0).plus(Vec3.of(motion, 6).times(seconds));
    Vec3 angular = Vec3.of(motion, 3).plus(Vec3.of(motion, 9).times(seconds));
    return angular.cross(point).plus(linear.times(depth)).times(station.own() ? time : 0);
  }

  private static void twist(double[] motion, double seconds, double[] twist) {
    for (int i = 0; i < 6; i++) {
      twist[i] = seconds * (motion[i] + 0.5 * seconds * motion[6 + i]);
    }
  }
}
