package org.semidense.core.solve;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionLDL_DDRM;
import org.ejml.dense.row.linsol.chol.LinearSolverCholLDL_DDRM;

/** Solves small dense normal equations. */
public final class Ldlt {
  private Ldlt() {}

  /**
   * The Gauss-Newton step {@code -(H + damping diag(H))^-1 g}, from the matrix {@code [J r]^T W [J
   * r]} with n + 1 columns, of which the upper triangle is read. Empty if H is not positive
   * definite.
   */
  public static Optional<double[]> step(double[] gram, int n, double damping) {
    DMatrixRMaj hessian = new DMatrixRMaj(n, n);
    DMatrixRMaj descent = new DMatrixRMaj(n, 1);
    for (int row = 0; row < n; row++) {
      System.arraycopy(gram, row * (n + 1), hessian.data, row * n, n);
      hessian.data[row * n + row] *= 1 + damping;
      descent.data[row] = -gram[row * (n + 1) + n];
    }
    LinearSolverCholLDL_DDRM solver =
        new LinearSolverCholLDL_DDRM(new CholeskyDecompositionLDL_DDRM());
    if (!solver.setA(hessian)) {
      return Optional.empty();
    }
    DMatrixRMaj step = new DMatrixRMaj(n, 1);
    solver.solve(descent, step);
    return Double.isFinite(CommonOps_DDRM.elementSum(step))
        ? Optional.of(step.data)
        : Optional.empty();
  }
}
