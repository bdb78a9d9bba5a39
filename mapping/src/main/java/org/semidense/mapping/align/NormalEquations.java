package org.semidense.mapping.align;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The sums {@code H = J^T W J} and {@code g = J^T W r} over the unknowns of an {@link
 * AlignmentState}.
 */
final class NormalEquations {
  private static final int SIZE = AlignmentState.SIZE;
  private static final int POSE = 7;

  /** The unknowns that a depth residual depends on. */
  private static final int[] DEPTH_COLUMNS = {2, 3, 4, 6};

  /** Only the lower triangle is summed. */
  private final double[] hessian = new double[SIZE * SIZE];

  private final double[] gradient = new double[SIZE];

  void addGrey(double[] jacobian, double residual, double weight) {
    for (int row = 0; row < SIZE; row++) {
      double weighted = weight * jacobian[row];
      gradient[row] += weighted * residual;
      for (int column = 0; column <= row; column++) {
        hessian[SIZE * row + column] += weighted * jacobian[column];
      }
    }
  }

  void addDepth(double[] jacobian, double residual, double weight) {
    for (int k = 0; k < DEPTH_COLUMNS.length; k++) {
      int row = DEPTH_COLUMNS[k];
      double weighted = weight * jacobian[row];
      gradient[row] += weighted * residual;
      for (int l = 0; l <= k; l++) {
        hessian[SIZE * row + DEPTH_COLUMNS[l]] += weighted * jacobian[DEPTH_COLUMNS[l]];
      }
    }
  }

  void addPrior(int unknown, double residual, double weight) {
    hessian[(SIZE + 1) * unknown] += weight;
    gradient[unknown] += weight * residual;
  }

  /** The Levenberg-Marquardt step. An unknown that nothing measures stays where it is. */
  double[] step(double damping) {
    DMatrixRMaj damped = symmetric();
    for (int i = 0; i < SIZE; i++) {
      damped.add(i, i, damping * damped.get(i, i));
    }
    DMatrixRMaj step = new DMatrixRMaj(SIZE, 1);
    if (!CommonOps_DDRM.solveSPD(damped, new DMatrixRMaj(gradient), step)) {
      return new double[SIZE];
    }
    CommonOps_DDRM.changeSign(step);
    return step.data;
  }

  /** The covariance of the pose, 7x7, with the brightness marginalised out. */
  DMatrixRMaj poseCovariance() {
    DMatrixRMaj covariance = symmetric();
    CommonOps_DDRM.invert(covariance);
    return CommonOps_DDRM.extract(covariance, 0, POSE, 0, POSE);
  }

  private DMatrixRMaj symmetric() {
    DMatrixRMaj full = new DMatrixRMaj(SIZE, SIZE);
    for (int row = 0; row < SIZE; row++) {
      for (int column = 0; column < SIZE; column++) {
        full.set(row, column, hessian[SIZE * Math.max(row, column) + Math.min(row, column)]);
      }
      full.add(row, row, 1e-3); // Keeps it invertible.
    }
    return full;
  }
}
