package org.semidense.trajectory.evaluation;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.lie.Vec3;

/** The weighted least-squares problem for one step of a {@link Registration}. */
final class NormalEquations {
  private static final int SIZE = Registration.SIZE;

  /** Added to a unit diagonal, so that what the motion leaves free gets a huge, finite variance. */
  private static final double RIDGE = 1e-12;

  private final DMatrixRMaj hessian = new DMatrixRMaj(SIZE, SIZE);
  private final DMatrixRMaj gradient = new DMatrixRMaj(SIZE, 1);
  private final boolean[] held = new boolean[SIZE];

  void add(DMatrixRMaj jacobian, Vec3 error, double weight) {
    double[] errors = error.toArray();
    for (int row = 0; row < 3; row++) {
      for (int i = 0; i < SIZE; i++) {
        double weighted = weight * jacobian.data[row * SIZE + i];
        if (weighted != 0) {
          gradient.data[i] += weighted * errors[row];
          for (int j = 0; j < SIZE; j++) {
            hessian.data[i * SIZE + j] += weighted * jacobian.data[row * SIZE + j];
          }
        }
      }
    }
  }

  void add(NormalEquations other) {
    CommonOps_DDRM.addEquals(hessian, other.hessian);
    CommonOps_DDRM.addEquals(gradient, other.gradient);
  }

  /** Keeps {@code count} unknowns as they are. */
  void hold(int first, int count) {
    Arrays.fill(held, first, first + count, true);
  }

  /** Keeps what the alignment may not change, and the offset unless it is sought. */
  void hold(Alignment alignment, boolean offsetIsFree) {
    if (alignment == Alignment.NONE) {
      hold(0, Registration.SCALE);
    }
    held[Registration.SCALE] = alignment != Alignment.SIM3;
    held[Registration.OFFSET] = !offsetIsFree;
  }

  /** Pulls the lever's part along a unit direction to zero, harder than any data could. */
  void pinLever(Vec3 direction, Vec3 lever) {
    DMatrixRMaj jacobian = new DMatrixRMaj(3, SIZE);
    System.arraycopy(direction.toArray(), 0, jacobian.data, Registration.LEVER, 3);
    double weight = 1e3 * hessian.get(0, 0);
    add(jacobian, new Vec3(direction.dot(lever), 0, 0), weight);
  }

  DMatrixRMaj gradient() {
    return gradient;
  }

  double[] step() {
    DMatrixRMaj step = new DMatrixRMaj(SIZE, 1);
    CommonOps_DDRM.mult(-1, covariance(), gradient, step);
    return step.data;
  }

  /** The inverse of the Hessian, with zeros for the held unknowns. */
  DMatrixRMaj covariance() {
    double[] scales = new double[SIZE];
    Arrays.setAll(scales, i -> held[i] ? 0 : 1 / Math.sqrt(hessian.get(i, i) + RIDGE));
    DMatrixRMaj matrix = hessian.copy();
    CommonOps_DDRM.multRows(scales, matrix);
    CommonOps_DDRM.multCols(matrix, scales);
    for (int i = 0; i < SIZE; i++) {
      matrix.set(i, i, 1 + RIDGE);
    }
    CommonOps_DDRM.invert(matrix);
    CommonOps_DDRM.multRows(scales, matrix);
    CommonOps_DDRM.multCols(matrix, scales);
    return matrix;
  }
}
