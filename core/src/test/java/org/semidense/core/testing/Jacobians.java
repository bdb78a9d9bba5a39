package org.semidense.core.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;

/** Checks an analytic Jacobian against central differences. */
public final class Jacobians {
  private Jacobians() {}

  /** {@code function} takes a perturbation, zero at the point where {@code analytic} was taken. */
  public static void assertMatches(DMatrixRMaj analytic, UnaryOperator<double[]> function) {
    assertMatches(analytic, function, 1e-6, 1e-5);
  }

  /** The tolerance is relative for entries above 1, and absolute below. */
  public static void assertMatches(
      DMatrixRMaj analytic, UnaryOperator<double[]> function, double step, double tolerance) {
    for (int column = 0; column < analytic.numCols; column++) {
      double[] delta = new double[analytic.numCols];
      delta[column] = step;
      double[] ahead = function.apply(delta.clone()).clone();
      delta[column] = -step;
      double[] behind = function.apply(delta);
      assertThat(ahead).hasSize(analytic.numRows);
      for (int row = 0; row < analytic.numRows; row++) {
        double numeric = (ahead[row] - behind[row]) / (2 * step);
        assertThat(analytic.get(row, column))
            .as("row %d, column %d", row, column)
            .isCloseTo(numeric, within(tolerance * Math.max(1, Math.abs(numeric))));
      }
    }
  }
}
