package org.semidense.core.lie;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The matrix functions behind the groups' exponentials and Jacobians. */
final class LieAlgebra {
  private LieAlgebra() {}

  /**
   * The integral of exp(tA) over [0, 1], which is the sum of A^n / (n + 1)!. The series divides by
   * no angle, so it holds at 0 and at pi alike.
   */
  static DMatrixRMaj integral(DMatrixRMaj a) {
    DMatrixRMaj sum = CommonOps_DDRM.identity(a.numRows);
    DMatrixRMaj term = sum.copy();
    DMatrixRMaj next = sum.createLike();
    for (int n = 2; n < 100 && CommonOps_DDRM.elementMaxAbs(term) > 1e-17; n++) {
      CommonOps_DDRM.mult(1.0 / n, term, a, next);
      term.setTo(next);
      CommonOps_DDRM.addEquals(sum, term);
    }
    return sum;
  }

  static DMatrixRMaj inverse(DMatrixRMaj matrix) {
    DMatrixRMaj inverse = matrix.createLike();
    CommonOps_DDRM.invert(matrix, inverse);
    return inverse;
  }

  static Vec3 times(DMatrixRMaj matrix, Vec3 v) {
    return new Vec3(
        Vec3.of(matrix.data, 0).dot(v),
        Vec3.of(matrix.data, 3).dot(v),
        Vec3.of(matrix.data, 6).dot(v));
  }

  /** hat(omega) + sigma I: the generator of a rotation with a change of scale. */
  static DMatrixRMaj spiral(Vec3 omega, double sigma) {
    DMatrixRMaj generator = omega.hat();
    for (int i = 0; i < 3; i++) {
      generator.set(i, i, sigma);
    }
    return generator;
  }

  /** The matrix of the Lie bracket with a tangent of SE3 (6 values) or of Sim3 (7). */
  static DMatrixRMaj bracket(double[] tangent) {
    Vec3 omega = Vec3.of(tangent, 3);
    boolean scaled = tangent.length == 7;
    DMatrixRMaj ad = new DMatrixRMaj(tangent.length, tangent.length);
    CommonOps_DDRM.insert(spiral(omega, scaled ? tangent[6] : 0), ad, 0, 0);
    CommonOps_DDRM.insert(Vec3.of(tangent, 0).hat(), ad, 0, 3);
    CommonOps_DDRM.insert(omega.hat(), ad, 3, 3);
    for (int i = 0; scaled && i < 3; i++) {
      ad.set(i, 6, -tangent[i]);
    }
    return ad;
  }
}
