package org.semidense.trajectory.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/** The sum of {@code target * source^T} over pairs of vectors, and the rotation that it implies. */
final class OuterProducts {
  private final double[] sum = new double[9];

  void add(Vec3 target, Vec3 source) {
    addRow(0, target.x(), source);
    addRow(3, target.y(), source);
    addRow(6, target.z(), source);
  }

  /** Adds where a rotation takes the three axes, so that {@link #bestRotation} is their mean. */
  void add(SO3 rotation) {
    add(rotation.matrix());
  }

  /** Adds a matrix, given row by row. */
  void add(double[] matrix) {
    Arrays.setAll(sum, i -> sum[i] + matrix[i]);
  }

  private void addRow(int at, double factor, Vec3 source) {
    sum[at] += factor * source.x();
    sum[at + 1] += factor * source.y();
    sum[at + 2] += factor * source.z();
  }

  /** The R that maximises the sum of {@code target . R source}. Never a reflection. */
  SO3 bestRotation() {
    DMatrixRMaj u = new DMatrixRMaj(3, 3);
    DMatrixRMaj v = new DMatrixRMaj(3, 3);
    decompose(u, v);
    if (CommonOps_DDRM.det(u) * CommonOps_DDRM.det(v) < 0) {
      CommonOps_DDRM.scaleCol(-1, u, 2);
    }
    return SO3.fromMatrix(CommonOps_DDRM.multTransB(u, v, null).data);
  }

  /** The sum of {@code target . R source}. */
  double agreement(SO3 rotation) {
    double[] matrix = rotation.matrix();
    return IntStream.range(0, 9).mapToDouble(i -> matrix[i] * sum[i]).sum();
  }

  /** The singular values, descending, each times its direction among the targets. */
  List<Vec3> principalAxes() {
    DMatrixRMaj u = new DMatrixRMaj(3, 3);
    DMatrixRMaj values = decompose(u, new DMatrixRMaj(3, 3));
    return IntStream.range(0, 3)
        .mapToObj(i -> new Vec3(u.get(0, i), u.get(1, i), u.get(2, i)).times(values.get(i, i)))
        .toList();
  }

  private DMatrixRMaj decompose(DMatrixRMaj u, DMatrixRMaj v) {
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(3, 3, true, true, false);
    if (!svd.decompose(new DMatrixRMaj(3, 3, true, sum))) {
      throw new ArithmeticException("No singular values for " + Arrays.toString(sum));
    }
    DMatrixRMaj values = svd.getW(null);
    SingularOps_DDRM.descendingOrder(svd.getU(u, false), false, values, svd.getV(v, false), false);
    return values;
  }
}
