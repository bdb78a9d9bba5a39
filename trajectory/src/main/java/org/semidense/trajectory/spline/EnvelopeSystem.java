package org.semidense.trajectory.spline;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Normal equations whose unknowns are ordered in time. Each row is stored from the diagonal back to
 * its first entry, and a Cholesky factor fills nothing outside that envelope. So a spline's band,
 * with a few unknowns at the end that touch everything, costs time and memory linear in its length.
 */
public final class EnvelopeSystem {
  /** Entry (i, j) is {@code lower[i][i - j]}: of J'WJ at first, and then of its factor L. */
  private final double[][] lower;

  private final double[] gradient;

  public EnvelopeSystem(int unknowns) {
    lower = new double[unknowns][1];
    gradient = new double[unknowns];
  }

  /** Adds {@code weight * |residual|^2} to the cost. */
  public void add(Residual residual, double weight) {
    int[] columns = residual.columns;
    int first = Integer.MAX_VALUE;
    for (int a = 0; a < residual.width; a++) {
      first = Math.min(first, columns[a]);
    }
    for (int a = 0; a < residual.width; a++) {
      int i = columns[a];
      if (lower[i].length <= i - first) {
        lower[i] = Arrays.copyOf(lower[i], i - first + 1);
      }
      for (int row = 0; row < residual.rows; row++) {
        gradient[i] += weight * residual.jacobian[a * residual.rows + row] * residual.values[row];
      }
      for (int b = 0; b <= a; b++) {
        int j = columns[b];
        lower[Math.max(i, j)][Math.abs(i - j)] += weight * residual.product(a, b);
      }
    }
  }

  /** Factors in place, after which nothing can be added. False if singular or not finite. */
  public boolean factor() {
    for (int i = 0; i < lower.length; i++) {
      double[] row = lower[i];
      for (int back = row.length - 1; back >= 0; back--) {
        double[] above = lower[i - back];
        double sum = row[back];
        int shared = Math.min(above.length, row.length - back);
        for (int k = 1; k < shared; k++) {
          sum -= row[back + k] * above[k];
        }
        row[back] = back > 0 ? sum / above[0] : Math.sqrt(sum);
      }
      if (!(row[0] > 0 && Double.isFinite(row[0] + gradient[i]))) {
        return false;
      }
    }
    return true;
  }

  /** The Gauss-Newton step. */
  public double[] step() {
    double[] x = whiten(gradient);
    for (int i = x.length - 1; i >= 0; i--) {
      double[] row = lower[i];
      double value = x[i] / row[0];
      for (int back = 1; back < row.length; back++) {
        x[i - back] -= row[back] * value;
      }
      x[i] = -value;
    }
    return x;
  }

  /** By how much that step is expected to lower the cost. */
  public double expectedGain() {
    return covariance(List.of(gradient)).get(0);
  }

  /** The covariance of some linear functions of the unknowns, each given by its coefficients. */
  public DMatrixRMaj covariance(List<double[]> functions) {
    DMatrixRMaj whitened =
        new DMatrixRMaj(functions.stream().map(this::whiten).toArray(double[][]::new));
    return CommonOps_DDRM.multTransB(whitened, whitened, null);
  }

  /** L^-1 vector. */
  private double[] whiten(double[] vector) {
    double[] y = vector.clone();
    for (int i = 0; i < y.length; i++) {
      double[] row = lower[i];
      double sum = y[i];
      for (int back = 1; back < row.length; back++) {
        sum -= row[back] * y[i - back];
      }
      y[i] = sum / row[0];
    }
    return y;
  }
}
