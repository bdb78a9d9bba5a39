package org.semidense.core.graph;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/** g2o's SE3 error: E's translation, then the vector part of its quaternion with w &gt;= 0. */
public final class QuaternionError implements ErrorModel<SE3> {
  @Override
  public int dimension() {
    return 6;
  }

  @Override
  public SE3 exp(double[] tangent) {
    return SE3.exp(tangent);
  }

  @Override
  public double[] error(SE3 discrepancy) {
    Vec3 t = discrepancy.translation();
    SO3 q = discrepancy.rotation();
    double sign = q.w() < 0 ? -1 : 1;
    return new double[] {t.x(), t.y(), t.z(), sign * q.x(), sign * q.y(), sign * q.z()};
  }

  /** R for the translation, and {@code (w I + hat(v)) / 2} for the quaternion (v, w). */
  @Override
  public DMatrixRMaj jacobian(SE3 discrepancy, double[] error) {
    DMatrixRMaj jacobian = new DMatrixRMaj(6, 6);
    CommonOps_DDRM.insert(discrepancy.rotation().adjoint(), jacobian, 0, 0);
    CommonOps_DDRM.insert(Vec3.of(error, 3).times(0.5).hat(), jacobian, 3, 3);
    for (int i = 3; i < 6; i++) {
      jacobian.set(i, i, Math.abs(discrepancy.rotation().w()) / 2);
    }
    return jacobian;
  }
}
