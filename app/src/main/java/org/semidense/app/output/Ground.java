package org.semidense.app.output;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Keyframe;

/** The level directions of a map, whose world is just its first camera's frame. All are unit. */
record Ground(Vec3 up, Vec3 ahead) {
  /** The weight of "cameras look level" against "cameras do not roll". */
  private static final double LEVEL_WEIGHT = 0.03;

  /**
   * People tilt a camera freely but seldom roll it, so up is the direction most nearly square to
   * every camera's x axis. Ahead is where the first keyframe looks.
   */
  static Ground of(List<Keyframe> keyframes) {
    DMatrixRMaj normal = new DMatrixRMaj(3, 3);
    DMatrixRMaj ups = new DMatrixRMaj(3, 1);
    for (Keyframe keyframe : keyframes) {
      double[] axes = keyframe.worldFromKeyframe().rotation().matrix();
      for (int i = 0; i < 3; i++) {
        ups.data[i] -= axes[3 * i + 1];
        for (int j = 0; j < 3; j++) {
          normal.data[3 * i + j] += axes[3 * i] * axes[3 * j] + (i == j ? LEVEL_WEIGHT : 0);
        }
      }
    }
    DMatrixRMaj solution = new DMatrixRMaj(3, 1);
    CommonOps_DDRM.solve(normal, ups, solution);
    Vec3 found = Vec3.of(solution.data, 0);
    Vec3 up = found.norm() > 1e-6 ? found.normalized() : new Vec3(0, -1, 0);
    SO3 first = keyframes.get(0).worldFromKeyframe().rotation();
    Vec3 ahead = up.cross(first.apply(new Vec3(1, 0, 0)));
    return new Ground(
        up, ahead.norm() > 1e-6 ? ahead.normalized() : first.apply(new Vec3(0, 0, 1)));
  }

  Vec3 right() {
    return ahead.cross(up);
  }

  /** The same ground, facing this many radians further to the right. */
  Ground turned(double angle) {
    return new Ground(up, ahead.times(Math.cos(angle)).plus(right().times(Math.sin(angle))));
  }
}
