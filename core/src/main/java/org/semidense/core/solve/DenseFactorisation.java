package org.semidense.core.solve;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** Dense Cholesky, for a matrix that is small or whose factor is nearly full. */
final class DenseFactorisation implements Factorisation {
  private final BlockMatrix matrix;
  private final DMatrixRMaj dense;
  private final CholeskyDecompositionInner_DDRM cholesky =
      new CholeskyDecompositionInner_DDRM(true);

  DenseFactorisation(BlockMatrix matrix) {
    this.matrix = matrix;
    int unknowns = matrix.size() * matrix.blockSize();
    dense = new DMatrixRMaj(unknowns, unknowns);
  }

  @Override
  public boolean solve(double damping, double[]... vectors) {
    int side = matrix.blockSize();
    dense.zero();
    for (int row = 0; row < matrix.size(); row++) {
      for (int entry = 0; entry < matrix.count(row); entry++) {
        double[] block = matrix.blockAt(row, entry);
        int left = matrix.columnAt(row, entry) * side;
        for (int i = 0; i < side; i++) {
          for (int j = 0; j < side; j++) {
            dense.unsafe_set(row * side + i, left + j, block[i * side + j]);
            dense.unsafe_set(left + j, row * side + i, block[i * side + j]);
          }
        }
      }
    }
    for (int i = 0; i < dense.numRows; i++) {
      dense.unsafe_set(i, i, dense.unsafe_get(i, i) * (1 + damping));
    }
    if (!cholesky.decompose(dense)) {
      return false;
    }
    double[] lower = cholesky.getT().data;
    for (double[] vector : vectors) {
      TriangularSolver_DDRM.solveL(lower, vector, vector.length);
      TriangularSolver_DDRM.solveTranL(lower, vector, vector.length);
    }
    return true;
  }
}
