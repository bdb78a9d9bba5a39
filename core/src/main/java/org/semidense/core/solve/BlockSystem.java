package org.semidense.core.solve;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Sparse, symmetric, positive definite normal equations {@code H x = rhs}, made of equal square
 * blocks. The elimination order and the factor's pattern are kept until a new block is made, so one
 * system should serve all iterations of a problem. Not safe for several threads.
 */
public final class BlockSystem {
  /** Up to this many unknowns, finding an order costs more than it saves. */
  private static final int SMALL = 64;

  /** The share of the factor's blocks from which indexing costs more than skipping zeros saves. */
  private static final double NEARLY_FULL = 0.75;

  private final BlockMatrix matrix;
  private final double[] rightHandSide;
  private @Nullable Factorisation factorisation;
  private int blocksWhenAnalysed;

  public BlockSystem(int blocks, int blockSize) {
    matrix = new BlockMatrix(blocks, blockSize);
    rightHandSide = new double[blocks * blockSize];
  }

  /**
   * The row-major block at (row, column), row &lt;= column, made on first use. Callers add into it,
   * and fill diagonal blocks whole. The array stays the same for the life of the system.
   */
  public double[] block(int row, int column) {
    return matrix.block(row, column);
  }

  public double[] rightHandSide() {
    return rightHandSide;
  }

  /** Sets H and the right-hand side to zero, and keeps the pattern. */
  public void clear() {
    matrix.clear();
    Arrays.fill(rightHandSide, 0);
  }

  /**
   * Solves {@code (H + damping * diag(H)) x = rhs}, and leaves H and rhs as they are.
   *
   * @return empty if the matrix is not positive definite, as it is when an unknown has no equation
   */
  public Optional<double[]> solve(double damping) {
    if (factorisation == null || blocksWhenAnalysed != matrix.storedBlocks()) {
      factorisation = analyse();
      blocksWhenAnalysed = matrix.storedBlocks();
    }
    double[] solution = rightHandSide.clone();
    if (solution.length > 0 && !factorisation.solve(damping, solution)) {
      return Optional.empty();
    }
    for (double value : solution) {
      if (!Double.isFinite(value)) {
        return Optional.empty();
      }
    }
    return Optional.of(solution);
  }

  private Factorisation analyse() {
    if (rightHandSide.length <= SMALL) {
      return new DenseFactorisation(matrix);
    }
    MinimumDegree.Order order = MinimumDegree.order(matrix.neighbours());
    double full = matrix.size() * (matrix.size() + 1.0) / 2;
    return order.factorBlocks() >= NEARLY_FULL * full
        ? new DenseFactorisation(matrix)
        : new SparseFactorisation(matrix, order.nodes());
  }
}
