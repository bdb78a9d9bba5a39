package org.semidense.core.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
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

  /** The weight that holds an unknown against any equations. */
  private static final double HELD = 1e30;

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

  /**
   * Adds the equations of a part of the problem.
   *
   * @param columns for each of the part's unknowns, its place here, or -1 if it is held. No place
   *     may come twice
   */
  public void add(NormalEquations part, int[] columns) {
    int side = matrix.blockSize();
    for (int i = 0; i < columns.length; i++) {
      if (columns[i] < 0) {
        continue;
      }
      rightHandSide[columns[i]] -= part.gradient(i);
      int row = columns[i] / side;
      int at = side * (columns[i] % side);
      int left = row * side;
      double[] block = matrix.block(row, row);
      for (int j = 0; j < columns.length; j++) {
        if (columns[j] >= row * side) {
          if (columns[j] < left || columns[j] >= left + side) {
            block = matrix.block(row, columns[j] / side);
            left = columns[j] / side * side;
          }
          block[at + columns[j] - left] += part.hessian(i, j);
        }
      }
    }
  }

  /** Keeps one unknown where it is, as far as the equations leave it open. */
  public void stiffen(int unknown, double weight) {
    int side = matrix.blockSize();
    matrix.block(unknown / side, unknown / side)[unknown % side * (side + 1)] += weight;
  }

  /** What the cost would fall by if the problem were linear and the step undamped. */
  public double expectedGain(double[] step) {
    double gain = 0;
    for (int i = 0; i < step.length; i++) {
      gain += step[i] * rightHandSide[i];
    }
    return gain;
  }

  /** The part of the expected gain that is lost if these unknowns are held. 0 with no solution. */
  public double gainOf(int[] unknowns, double damping) {
    BlockSystem held = new BlockSystem(matrix.size(), matrix.blockSize());
    for (int row = 0; row < matrix.size(); row++) {
      for (int entry = 0; entry < matrix.count(row); entry++) {
        double[] block = matrix.blockAt(row, entry);
        System.arraycopy(block, 0, held.block(row, matrix.columnAt(row, entry)), 0, block.length);
      }
    }
    System.arraycopy(rightHandSide, 0, held.rightHandSide, 0, rightHandSide.length);
    Arrays.stream(unknowns).forEach(unknown -> held.stiffen(unknown, HELD));
    return solve(damping)
        .flatMap(free -> held.solve(damping).map(rest -> expectedGain(free) - expectedGain(rest)))
        .orElse(0.0);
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
    return solve(damping, rightHandSide.clone());
  }

  /** One entry on the diagonal of the inverse of the damped H, unless there is no inverse. */
  public Optional<Double> variance(int unknown, double damping) {
    double[] unit = new double[rightHandSide.length];
    unit[unknown] = 1;
    return solve(damping, unit).map(column -> column[unknown]);
  }

  /**
   * {@code F H^-1 F'} for the damped H, where each row of F is a linear function of the unknowns.
   */
  public Optional<DMatrixRMaj> covariance(List<double[]> functions, double damping) {
    double[][] rows =
        functions.stream()
            .map(row -> Arrays.copyOf(row, rightHandSide.length))
            .toArray(double[][]::new);
    DMatrixRMaj original = new DMatrixRMaj(rows);
    return factorisation().solve(damping, rows)
        ? Optional.of(CommonOps_DDRM.multTransB(original, new DMatrixRMaj(rows), null))
        : Optional.empty();
  }

  private Factorisation factorisation() {
    if (factorisation == null || blocksWhenAnalysed != matrix.storedBlocks()) {
      factorisation = analyse();
      blocksWhenAnalysed = matrix.storedBlocks();
    }
    return factorisation;
  }

  private Optional<double[]> solve(double damping, double[] solution) {
    if (solution.length > 0 && !factorisation().solve(damping, solution)) {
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
