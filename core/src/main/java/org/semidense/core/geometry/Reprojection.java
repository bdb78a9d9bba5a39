package org.semidense.core.geometry;

import java.util.List;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.motion.PoseJacobian;
import org.semidense.core.solve.PixelError;

/**
 * A spot's error in pixels. Its unknowns are a twist on the left of view-from-world, and then some
 * values of the step of {@link Optics#plus}. A workspace: {@link #aim} it at a point, and then
 * {@link #evaluate} that in each view.
 */
final class Reprojection extends PixelError {
  /** The derivatives by the step of {@link ScenePoint#plus}, for u and then for v. */
  final double[] byPoint = new double[2 * 3];

  private final Optics optics;
  private final int[] free;
  private final double[][] rotations;
  private final Vec3[] translations;
  private final double[] byOptics = new double[2 * Optics.SIZE];
  private Vec3 scaled = Vec3.ZERO;
  private Vec3 across = Vec3.ZERO;
  private Vec3 up = Vec3.ZERO;
  private Vec3 origin = Vec3.ZERO;
  private double inverseDepth;
  private double x;
  private double y;
  private double perZ;

  /** {@code free} says which values of the optics are unknowns. */
  Reprojection(List<SE3> viewsFromWorld, Optics optics, int... free) {
    super(6 + free.length);
    this.optics = optics;
    this.free = free;
    rotations = new double[viewsFromWorld.size()][];
    translations = new Vec3[rotations.length];
    for (int view = 0; view < rotations.length; view++) {
      rotations[view] = viewsFromWorld.get(view).rotation().matrix();
      translations[view] = viewsFromWorld.get(view).translation();
    }
    byOptics[3] = 1;
    byOptics[Optics.SIZE + 4] = 1;
  }

  void aim(ScenePoint point) {
    origin = point.origin();
    inverseDepth = point.inverseDepth();
    scaled = point.direction().plus(origin.times(inverseDepth));
    across = point.across();
    up = point.direction().cross(across);
  }

  void evaluate(int view, Spot spot) {
    double[] r = rotations[view];
    Vec3 t = translations[view];
    double z = row(r, 6, scaled) + inverseDepth * t.z();
    perZ = 1 / (z < Optics.LEAST_DEPTH ? Optics.LEAST_DEPTH : z);
    x = (row(r, 0, scaled) + inverseDepth * t.x()) * perZ;
    y = (row(r, 3, scaled) + inverseDepth * t.y()) * perZ;
    u = optics.errorX(x, y, spot);
    v = optics.errorY(x, y, spot);
  }

  /** The same with its derivatives. */
  void differentiate(int view, Spot spot) {
    evaluate(view, spot);
    double squared = x * x + y * y;
    double focal = optics.focal();
    double aspect = optics.aspect();
    double scale = focal * optics.gain(squared);
    double bend = 2 * focal * (optics.k1() + 2 * optics.k2() * squared);
    double near = inverseDepth * perZ;
    double cross = bend * x * y;
    differentiateRow(view, bend * x * x + scale, cross, near, byU, 0);
    differentiateRow(view, aspect * cross, aspect * (bend * y * y + scale), near, byV, 3);
    differentiateOptics(x, scale, squared, spot, spot.velocityX(), 0);
    differentiateOptics(aspect * y, scale, squared, spot, spot.velocityY(), Optics.SIZE);
    byOptics[Optics.SIZE + 7] = byOptics[Optics.SIZE];
    for (int k = 0; k < free.length; k++) {
      byU[6 + k] = byOptics[free[k]];
      byV[6 + k] = byOptics[Optics.SIZE + free[k]];
    }
  }

  /** For the error's component that has these derivatives by x and y. */
  private void differentiateRow(
      int view, double byX, double byY, double near, double[] byView, int at) {
    PoseJacobian.ofProjection(byX, byY, x, y, near, byView);
    double[] r = rotations[view];
    Vec3 t = translations[view];
    double gx = byX * perZ;
    double gy = byY * perZ;
    double gz = -gx * x - gy * y;
    double wx = gx * r[0] + gy * r[3] + gz * r[6];
    double wy = gx * r[1] + gy * r[4] + gz * r[7];
    double wz = gx * r[2] + gy * r[5] + gz * r[8];
    byPoint[at] = dot(wx, wy, wz, across);
    byPoint[at + 1] = dot(wx, wy, wz, up);
    byPoint[at + 2] = dot(wx, wy, wz, origin) + dot(gx, gy, gz, t);
  }

  private void differentiateOptics(
      double own, double scale, double squared, Spot spot, double velocity, int at) {
    byOptics[at] = scale * own;
    byOptics[at + 1] = optics.focal() * squared * own;
    byOptics[at + 2] = byOptics[at + 1] * squared;
    byOptics[at + 5] = spot.x() * velocity;
    byOptics[at + 6] = spot.y() * velocity;
  }

  private static double row(double[] matrix, int at, Vec3 p) {
    return dot(matrix[at], matrix[at + 1], matrix[at + 2], p);
  }

  private static double dot(double a, double b, double c, Vec3 p) {
    return a * p.x() + b * p.y() + c * p.z();
  }
}
