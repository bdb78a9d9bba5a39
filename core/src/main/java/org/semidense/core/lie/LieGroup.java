package org.semidense.core.lie;

import org.ejml.data.DMatrixRMaj;

/** What SO3, SE3 and Sim3 share, so that one solver and one test suite serve all three. */
public interface LieGroup<G extends LieGroup<G>> {
  /** The product that applies {@code other} first. */
  G times(G other);

  G inverse();

  Vec3 apply(Vec3 point);

  /** The tangent whose exponential is this element, with a rotation angle of at most pi. */
  double[] log();

  /** The matrix A with {@code this * exp(x) = exp(A x) * this}. */
  DMatrixRMaj adjoint();

  /** The length of {@code log(this^-1 * other)}. */
  default double distanceTo(G other) {
    double sum = 0;
    for (double value : inverse().times(other).log()) {
      sum += value * value;
    }
    return Math.sqrt(sum);
  }
}
