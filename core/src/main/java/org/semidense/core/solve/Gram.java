package org.semidense.core.solve;

/** Sums the normal equations of errors in the image, in the layout that {@link Ldlt} solves. */
public final class Gram {
  private Gram() {}

  /**
   * Adds the upper triangle of {@code [J r]^T W [J r]}, without its last row.
   *
   * @param byU the derivatives of u by the unknowns, and after them the error in u
   * @param uu with {@code uv} and {@code vv}, the symmetric W
   */
  public static void add(
      double[] byU, double[] byV, int unknowns, double uu, double uv, double vv, double[] gram) {
    for (int row = 0; row < unknowns; row++) {
      double a = uu * byU[row] + uv * byV[row];
      double b = uv * byU[row] + vv * byV[row];
      for (int column = row; column <= unknowns; column++) {
        gram[(unknowns + 1) * row + column] += a * byU[column] + b * byV[column];
      }
    }
  }
}
