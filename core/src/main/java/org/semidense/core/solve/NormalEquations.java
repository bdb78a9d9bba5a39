package org.semidense.core.solve;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionLDL_DDRM;
import org.ejml.dense.row.linsol.chol.LinearSolverCholLDL_DDRM;

/**
 * The sums {@code H = J^T W J} and {@code g = J^T W r} of a least-squares problem. A small problem
 * is solved here. A large one is made of these, each added to a {@link BlockSystem}.
 */
public final class NormalEquations {
  /** Added to a unit diagonal, so that what nothing measures gets a huge, finite variance. */
  private static final double RIDGE = 1e-12;

  private final int size;
  private final double[] sums;

  public NormalEquations(int unknowns) {
    size = unknowns;
    sums = new double[(size + 1) * (size + 1)];
  }

  /**
   * For kernels that sum in place: {@code [J r]^T W [J r]} row by row, so that g is the last
   * column. Only the upper triangle of the unknowns' rows is read.
   */
  public double[] sums() {
    return sums;
  }

  public double hessian(int row, int column) {
    return sums[Math.min(row, column) * (size + 1) + Math.max(row, column)];
  }

  public DMatrixRMaj hessian() {
    DMatrixRMaj hessian = new DMatrixRMaj(size, size);
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        hessian.unsafe_set(row, column, hessian(row, column));
      }
    }
    return hessian;
  }

  public double gradient(int unknown) {
    return sums[unknown * (size + 1) + size];
  }

  public DMatrixRMaj gradient() {
    return CommonOps_DDRM.extract(
        DMatrixRMaj.wrap(size + 1, size + 1, sums), 0, size, size, size + 1);
  }

  /** Adds one error, with its derivatives by the unknowns. */
  public void add(double[] jacobian, double error, double weight) {
    for (int row = 0; row < size; row++) {
      double weighted = weight * jacobian[row];
      if (weighted != 0) {
        int at = row * (size + 1);
        for (int column = row; column < size; column++) {
          sums[at + column] += weighted * jacobian[column];
        }
        sums[at + size] += weighted * error;
      }
    }
  }

  /** Adds independent errors of one weight, a row of the Jacobian for each. */
  public void add(DMatrixRMaj jacobian, double[] errors, double weight) {
    double[] row = new double[size];
    for (int i = 0; i < errors.length; i++) {
      System.arraycopy(jacobian.data, i * size, row, 0, size);
      add(row, errors[i], weight);
    }
  }

  /** Adds errors that have this information. */
  public void add(DMatrixRMaj jacobian, double[] errors, DMatrixRMaj information) {
    DMatrixRMaj rows =
        CommonOps_DDRM.concatColumnsMulti(jacobian, DMatrixRMaj.wrap(errors.length, 1, errors));
    CommonOps_DDRM.multAddTransA(
        rows,
        CommonOps_DDRM.mult(information, rows, null),
        DMatrixRMaj.wrap(size + 1, size + 1, sums));
  }

  /** The first six unknowns must be a pose. Loops as short as theirs cost more than their sums. */
  public void add(PixelError error) {
    double[] byU = error.byU;
    double[] byV = error.byV;
    int stride = size + 1;
    double u0 = byU[0];
    double u1 = byU[1];
    double u2 = byU[2];
    double v0 = byV[0];
    double v1 = byV[1];
    double v2 = byV[2];
    for (int column = 0; column <= size; column++) {
      double u = column < size ? byU[column] : error.u;
      double v = column < size ? byV[column] : error.v;
      double a = error.uu * u + error.uv * v;
      double b = error.uv * u + error.vv * v;
      sums[column] += a * u0 + b * v0;
      sums[stride + column] += a * u1 + b * v1;
      sums[2 * stride + column] += a * u2 + b * v2;
      if (column >= 3) {
        sums[3 * stride + column] += a * byU[3] + b * byV[3];
        sums[4 * stride + column] += a * byU[4] + b * byV[4];
        sums[5 * stride + column] += a * byU[5] + b * byV[5];
      }
      for (int row = 6; row <= column && row < size; row++) {
        sums[row * stride + column] += a * byU[row] + b * byV[row];
      }
    }
  }

  public void add(NormalEquations other) {
    Arrays.setAll(sums, i -> sums[i] + other.sums[i]);
  }

  /** Adds equations over some of these unknowns. Theirs are these {@code columns}, rising. */
  public void add(NormalEquations other, int[] columns) {
    for (int row = 0; row < other.size; row++) {
      int at = columns[row] * (size + 1);
      for (int column = row; column < other.size; column++) {
        sums[at + columns[column]] += other.hessian(row, column);
      }
      sums[at + size] += other.gradient(row);
    }
  }

  /** The same errors in other unknowns y, where these are {@code change * y}. */
  public NormalEquations substituted(DMatrixRMaj change) {
    NormalEquations other = new NormalEquations(change.numCols);
    DMatrixRMaj wide =
        CommonOps_DDRM.concatColumnsMulti(CommonOps_DDRM.mult(hessian(), change, null), gradient());
    DMatrixRMaj rows = CommonOps_DDRM.multTransA(change, wide, null);
    System.arraycopy(rows.data, 0, other.sums, 0, rows.getNumElements());
    return other;
  }

  /** Adds the belief that one unknown is {@code error} above where it should be. */
  public void addPrior(int unknown, double error, double weight) {
    sums[unknown * (size + 2)] += weight;
    sums[unknown * (size + 1) + size] += weight * error;
  }

  /** Keeps the unknowns in this range where they are, as far as the errors leave them open. */
  public NormalEquations stiffen(int from, int to, double weight) {
    for (int unknown = from; unknown < to; unknown++) {
      addPrior(unknown, 0, weight);
    }
    return this;
  }

  /** Takes the unknowns in this range out of the problem: their steps and variances are 0. */
  public void hold(int from, int to) {
    for (int unknown = from; unknown < to; unknown++) {
      for (int other = 0; other <= size; other++) {
        sums[Math.min(unknown, other) * (size + 1) + Math.max(unknown, other)] = 0;
      }
      sums[unknown * (size + 2)] = Double.POSITIVE_INFINITY;
    }
  }

  /** {@code -(H + damping diag(H))^-1 g}. Empty unless that is finite and H positive definite. */
  public Optional<double[]> step(double damping) {
    DMatrixRMaj damped = hessian();
    for (int i = 0; i < size; i++) {
      damped.data[i * (size + 1)] = Math.min(Double.MAX_VALUE, hessian(i, i) * (1 + damping));
    }
    var solver = new LinearSolverCholLDL_DDRM(new CholeskyDecompositionLDL_DDRM());
    if (!solver.setA(damped)) {
      return Optional.empty();
    }
    DMatrixRMaj step = new DMatrixRMaj(size, 1);
    solver.solve(gradient(), step);
    CommonOps_DDRM.changeSign(step);
    return Optional.of(step.data).filter(found -> Double.isFinite(CommonOps_DDRM.elementSum(step)));
  }

  /** What the cost would fall by if the problem were linear and the step undamped. */
  public double expectedGain(double[] step) {
    return -CommonOps_DDRM.dot(gradient(), DMatrixRMaj.wrap(size, 1, step));
  }

  /** The inverse of H. It is taken with a unit diagonal, since unknowns differ in their units. */
  public DMatrixRMaj covariance() {
    double[] scales = new double[size];
    Arrays.setAll(scales, i -> 1 / Math.sqrt(hessian(i, i) + RIDGE));
    DMatrixRMaj matrix = hessian();
    CommonOps_DDRM.multRows(scales, matrix);
    CommonOps_DDRM.multCols(matrix, scales);
    for (int i = 0; i < size; i++) {
      matrix.set(i, i, 1 + RIDGE);
    }
    CommonOps_DDRM.invert(matrix);
    CommonOps_DDRM.multRows(scales, matrix);
    CommonOps_DDRM.multCols(matrix, scales);
    return matrix;
  }
}
