package org.semidense.core.geometry;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/** A 3x3 matrix, by its rows. */
record Matrix3(Vec3 x, Vec3 y, Vec3 z) {

  /** Singular values in falling order, and the right singular vectors as rows. */
  record Singular(Vec3 values, Matrix3 vectors) {}

  static Matrix3 of(double[] values) {
    return new Matrix3(Vec3.of(values, 0), Vec3.of(values, 3), Vec3.of(values, 6));
  }

  /** The matrix of norm 1 that best meets homogeneous equations in its nine entries. */
  static Matrix3 solving(DMatrixRMaj equations) {
    DMatrixRMaj normal = new DMatrixRMaj(9, 9);
    CommonOps_DDRM.multInner(equations, normal);
    // Inverse iteration, sped up by squaring: only the smallest eigenvalue's vector is left.
    double shift = 1e-14 * CommonOps_DDRM.trace(normal);
    for (int i = 0; i < 9; i++) {
      normal.add(i, i, shift);
    }
    CommonOps_DDRM.invert(normal);
    for (int i = 0; i < 4; i++) {
      NormOps_DDRM.normalizeF(normal);
      normal = CommonOps_DDRM.mult(normal, normal, null);
    }
    int largest = 0;
    for (int i = 1; i < 9; i++) {
      largest = normal.get(i, i) > normal.get(largest, largest) ? i : largest;
    }
    DMatrixRMaj solution = CommonOps_DDRM.extractRow(normal, largest, null);
    NormOps_DDRM.normalizeF(solution);
    return of(solution.data);
  }

  /** The rotation that takes the orthonormal pair (a, b) to the orthonormal pair (c, d). */
  static SO3 rotation(Vec3 a, Vec3 b, Vec3 c, Vec3 d) {
    return frame(c, d).times(frame(a, b).inverse());
  }

  private static SO3 frame(Vec3 a, Vec3 b) {
    Vec3 c = a.cross(b);
    return SO3.fromMatrix(a.x(), b.x(), c.x(), a.y(), b.y(), c.y(), a.z(), b.z(), c.z());
  }

  Vec3 times(Vec3 v) {
    return new Vec3(x.dot(v), y.dot(v), z.dot(v));
  }

  Matrix3 times(double factor) {
    return new Matrix3(x.times(factor), y.times(factor), z.times(factor));
  }

  Vec3 transposedTimes(Vec3 v) {
    return x.times(v.x()).plus(y.times(v.y())).plus(z.times(v.z()));
  }

  Matrix3 inverse() {
    Vec3 a = y.cross(z);
    Vec3 b = z.cross(x);
    Vec3 c = x.cross(y);
    return of(new double[] {a.x(), b.x(), c.x(), a.y(), b.y(), c.y(), a.z(), b.z(), c.z()})
        .times(1 / x.dot(a));
  }

  /** Empty for a matrix that is not finite. */
  Optional<Singular> singular() {
    var svd = DecompositionFactory_DDRM.svd(3, 3, false, true, false);
    if (!Double.isFinite(x.norm() + y.norm() + z.norm())
        || !svd.decompose(
            new DMatrixRMaj(new double[][] {x.toArray(), y.toArray(), z.toArray()}))) {
      return Optional.empty();
    }
    double[] values = svd.getSingularValues();
    DMatrixRMaj vectors = svd.getV(null, true);
    SingularOps_DDRM.descendingOrder(null, false, values, 3, vectors, true);
    return Optional.of(new Singular(Vec3.of(values, 0), of(vectors.data)));
  }
}
