package org.semidense.trajectory.spline;

/** Lets tests read a residual as dense algebra has it. */
public final class Residuals {
  private Residuals() {}

  public static double value(Residual residual, int row) {
    return residual.values[row];
  }

  /** One row of the Jacobian, over all {@code unknowns}. */
  public static double[] denseRow(Residual residual, int row, int unknowns) {
    double[] dense = new double[unknowns];
    for (int c = 0; c < residual.width; c++) {
      dense[residual.columns[c]] = residual.jacobian[c * residual.rows + row];
    }
    return dense;
  }
}
