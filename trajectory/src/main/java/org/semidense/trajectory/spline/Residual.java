package org.semidense.trajectory.spline;

import org.ejml.data.DMatrixRMaj;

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

  /** The derivative of a single row by one unknown. */
  public Residual by(int column, double derivative) {
    jacobian[width] = derivative;
    columns[width++] = column;
    return this;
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

  /** The product of two of the Jacobian's columns. */
  double product(int a, int b) {
    int i = a * rows;
    int j = b * rows;

    double sum = 0;
    for (int row = 0; row < rows; row++) {
      sum += jacobian[i + row] * jacobian[j + row];
    }
    return sum;
  }
}
