package org.semidense.core.solve;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;

/** EJML's sparse Cholesky, which has no ordering of its own, on the reordered upper triangle. */
final class SparseFactorisation implements Factorisation {
  /** A block above the diagonal of the reordered matrix, in the block row {@code row}. */
  private record Placed(int row, double[] values, boolean transposed) {}

  private final BlockMatrix matrix;
  private final int[] order;
  private final List<List<Placed>> columns = new ArrayList<>();
  private final DMatrixSparseCSC upper;
  private final CholeskyUpLooking_DSCC cholesky = new CholeskyUpLooking_DSCC();

  /** {@code order} lists the block rows as they are to be eliminated. */
  SparseFactorisation(BlockMatrix matrix, int[] order) {
    this.matrix = matrix;
    this.order = order;
    int[] place = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      place[order[i]] = i;
      columns.add(new ArrayList<>());
    }
    for (int row = 0; row < order.length; row++) {
      for (int entry = 1; entry < matrix.count(row); entry++) {
        int a = place[row];
        int b = place[matrix.columnAt(row, entry)];
        columns
            .get(Math.max(a, b))
            .add(new Placed(Math.min(a, b), matrix.blockAt(row, entry), a > b));
      }
    }
    int side = matrix.blockSize();
    int unknowns = order.length * side;
    upper = new DMatrixSparseCSC(unknowns, unknowns, matrix.storedBlocks() * side * side);
    cholesky.setStructureLocked(true);
  }

  @Override
  public boolean solve(double damping, double[]... vectors) {
    for (int column = 0; column < order.length; column++) {
      fill(column, damping);
    }
    upper.nz_length = upper.col_idx[upper.numCols];
    if (!cholesky.decompose(upper)) {
      return false;
    }
    for (double[] vector : vectors) {
      substitute(vector);
    }
    return true;
  }

  private void substitute(double[] vector) {
    int side = matrix.blockSize();
    double[] reordered = new double[vector.length];
    for (int i = 0; i < order.length; i++) {
      System.arraycopy(vector, order[i] * side, reordered, i * side, side);
    }
    TriangularSolver_DSCC.solveL(cholesky.getL(), reordered);
    TriangularSolver_DSCC.solveTranL(cholesky.getL(), reordered);
    for (int i = 0; i < order.length; i++) {
      System.arraycopy(reordered, i * side, vector, order[i] * side, side);
    }
  }

  /** Zeros inside a block are stored too, so that the pattern never changes. */
  private void fill(int column, double damping) {
    int side = matrix.blockSize();
    double[] diagonal = matrix.blockAt(order[column], 0);
    int next = upper.col_idx[column * side];
    for (int j = 0; j < side; j++) {
      for (Placed block : columns.get(column)) {
        for (int i = 0; i < side; i++) {
          upper.nz_rows[next] = block.row * side + i;
          upper.nz_values[next++] = block.values[block.transposed ? j * side + i : i * side + j];
        }
      }
      for (int i = 0; i <= j; i++) {
        upper.nz_rows[next] = column * side + i;
        upper.nz_values[next++] = diagonal[i * side + j];
      }
      upper.nz_values[next - 1] *= 1 + damping;
      upper.col_idx[column * side + j + 1] = next;
    }
  }
}
