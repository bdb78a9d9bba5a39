package org.semidense.core.geometry;

import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.motion.PoseJacobian;

/** One spot's error in pixels, with its Jacobians, each as two rows. A reusable workspace. */
final class Reprojection {
  final double[] residual = new double[2];

  /** By a twist applied on the left of view-from-world. */
  final double[] byView = new double[2 * 6];

  /** By the step of {@link ScenePoint#plus}. */
  final double[] byPoint = new double[2 * 3];

  /** By the step of {@link Optics#plus}. */
  final double[] byOptics = new double[2 * Optics.SIZE];

  private final double[] byTwist = new double[6];

  void evaluate(SE3 viewFromWorld, ScenePoint point, Optics optics, Spot spot) {
    Vec3 p = point.scaledIn(viewFromWorld);
    optics.residual(p, spot, residual, 0);
    double z = Math.max(p.z(), 1e-6);
    double x = p.x() / z;
    double y = p.y() / z;
    double squared = x * x + y * y;

    Vec3 across = point.across();
    Vec3 first = viewFromWorld.rotation().apply(across);
    Vec3 second = viewFromWorld.rotation().apply(point.direction().cross(across));
    Vec3 origin = viewFromWorld.apply(point.origin());
    for (int row = 0; row < 2; row++) {
      double focal = row == 0 ? optics.focal() : optics.focal() * optics.aspect();
      double scale = focal * optics.gain(squared);
      double bend = 2 * focal * (optics.k1() + 2 * optics.k2() * squared);
      double own = row == 0 ? x : y;
      double byX = bend * own * x + (row == 0 ? scale : 0);
      double byY = bend * own * y + (row == 1 ? scale : 0);
      Vec3 byPosition = new Vec3(byX / z, byY / z, -(byX * x + byY * y) / z);
      PoseJacobian.ofProjection(byX, byY, x, y, point.inverseDepth() / z, byTwist);
      System.arraycopy(byTwist, 0, byView, 6 * row, 6);
      byPoint[3 * row] = byPosition.dot(first);
      byPoint[3 * row + 1] = byPosition.dot(second);
      byPoint[3 * row + 2] = byPosition.dot(origin);
      double velocity = row == 0 ? spot.velocityX() : spot.velocityY();
      int at = Optics.SIZE * row;
      byOptics[at] = scale * own;
      byOptics[at + 1] = focal * squared * own;
      byOptics[at + 2] = focal * squared * squared * own;
      byOptics[at + 3 + row] = 1;
      byOptics[at + 5] = spot.x() * velocity;
      byOptics[at + 6] = spot.y() * velocity;
      byOptics[at + 7] = row * scale * own;
    }
  }
}
