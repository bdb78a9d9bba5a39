package org.semidense.core.solve;

/** A Cholesky solver that is laid out for one matrix's pattern, and reads its values afresh. */
interface Factorisation {
  /**
   * Overwrites each vector with the solution of {@code (H + damping * diag(H)) x = vector}.
   *
   * @return false if the matrix is not positive definite
   */
  boolean solve(double damping, double[]... vectors);
}
