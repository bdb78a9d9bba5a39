package org.semidense.trajectory.spline;

import org.ejml.data.DMatrixRMaj;
import org.semidense.core.lie.Vec3;

/** A few rows of a sparse least-squares problem: their values and Jacobian. Filled and reused. */
public final class Residual {
  private static final int MOST_ROWS = 16;
  private static final int MOST_COLUMNS = 64;

  final double[] values = new double[MOST_ROWS];
  final int[] columns = new int[MOST_COLUMNS];

  /** Column by column. */
  final double[] jacobian = new double[MOST_ROWS * MOST_COLUMNS];

  int rows;
  int width;

  /** Begins anew with these values. Each unknown may then be named once. */
  public Residual of(double... residual) {
    rows = residual.length;
    width = 0;
    System.arraycopy(residual, 0, values, 0, rows);
    return this;
  }

  public Residual of(Vec3 residual) {
    return of(residual.toArray());
  }

  /** The derivative of a single row by one unknown. */
  public Residual by(int column, double derivative) {
    jacobian[width] = derivative;
    columns[width++] = column;
    return this;
  }

  /** The derivative of three rows by one unknown. */
  public Residual by(int column, Vec3 derivative) {
    return by(column, derivative.x(), derivative.y(), derivative.z());
  }

  /** The derivative of three rows by the three unknowns from {@code column} on. */
  public Residual by(int column, Mat3 m) {
    by(column, m.row0().x(), m.row1().x(), m.row2().x());
    by(column + 1, m.row0().y(), m.row1().y(), m.row2().y());
    return by(column + 2, m.row0().z(), m.row1().z(), m.row2().z());
  }

  /** The derivative of all rows by the unknowns from {@code column} on. */
  public Residual by(int column, DMatrixRMaj derivative) {
    for (int c = 0; c < derivative.numCols; c++) {
      for (int row = 0; row < rows; row++) {
        jacobian[width * rows + row] = derivative.get(row, c);
      }
      columns[width++] = column + c;
    }
    return this;
  }

  private Residual by(int column, double x, double y, double z) {
    jacobian[3 * width] = x;
    jacobian[3 * width + 1] = y;
    jacobian[3 * width + 2] = z;
    columns[width++] = column;
    return this;
  }

  public int rows() {
    return rows;
  }

  public double squaredNorm() {
    double sum = 0;
    for (int row = 0; row < rows; row++) {
      sum += values[row] * values[row];
    }
    return sum;
  }

  /** The product of two of the Jacobian's columns. */
  double product(int a, int b) {
    int i = a * rows;
    int j = b * rows;
    if (rows == 3) {
      return jacobian[i] * jacobian[j]
          + jacobian[i + 1] * jacobian[j + 1]
          + jacobian[i + 2] * jacobian[j + 2];
    }
    double sum = 0;
    for (int row = 0; row < rows; row++) {
      sum += jacobian[i + row] * jacobian[j + row];
    }
    return sum;
  }
}
