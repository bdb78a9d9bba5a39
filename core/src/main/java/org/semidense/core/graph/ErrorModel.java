package org.semidense.core.graph;

import org.ejml.data.DMatrixRMaj;
import org.semidense.core.lie.LieGroup;

/**
 * How an edge's discrepancy {@code E = measurement^-1 * worldFromFrom^-1 * worldFromTo} becomes the
 * vector that its information weighs.
 */
public interface ErrorModel<G extends LieGroup<G>> {
  /** The length of an error and of a tangent. */
  int dimension();

  G exp(double[] tangent);

  double[] error(G discrepancy);

  /** The derivative of {@code error(E * exp(x))} by x at 0, where {@code error} is that of E. */
  DMatrixRMaj jacobian(G discrepancy, double[] error);
}
