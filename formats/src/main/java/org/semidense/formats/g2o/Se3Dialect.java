package org.semidense.formats.g2o;

import org.semidense.core.graph.ErrorModel;
import org.semidense.core.graph.QuaternionError;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/** g2o's SE3 types: a pose is {@code x y z qx qy qz qw}. */
final class Se3Dialect implements Dialect<SE3> {
  /** Generous for rounding, but tight enough to catch columns in another order. */
  private static final double NORM_TOLERANCE = 0.05;

  @Override
  public String vertexTag() {
    return "VERTEX_SE3:QUAT";
  }

  @Override
  public String edgeTag() {
    return "EDGE_SE3:QUAT";
  }

  @Override
  public ErrorModel<SE3> model() {
    return new QuaternionError();
  }

  @Override
  public int vertexExtras() {
    return 0;
  }

  @Override
  public SE3 decode(double[] v) {
    double norm = Math.hypot(Vec3.of(v, 3).norm(), v[6]);
    if (Math.abs(norm - 1) > NORM_TOLERANCE) {
      throw new IllegalArgumentException(
          "the quaternion has length " + (float) norm + ", not 1. A pose is x y z qx qy qz qw.");
    }
    return new SE3(new SO3(v[3], v[4], v[5], v[6]), Vec3.of(v, 0));
  }

  @Override
  public double[] encode(SE3 pose) {
    Vec3 t = pose.translation();
    SO3 q = pose.rotation();
    return new double[] {t.x(), t.y(), t.z(), q.x(), q.y(), q.z(), q.w()};
  }

  @Override
  public int component(int place) {
    return place;
  }
}
