package org.semidense.core.graph;

import org.ejml.data.DMatrixRMaj;
import org.semidense.core.lie.Sim3;

/** The error {@code log(E)}, as in {@link Edge#error}. It is also g2o's, in another order. */
public final class Sim3LogError implements ErrorModel<Sim3> {
  @Override
  public int dimension() {
    return 7;
  }

  @Override
  public Sim3 exp(double[] tangent) {
    return Sim3.exp(tangent);
  }

  @Override
  public double[] error(Sim3 discrepancy) {
    return discrepancy.log();
  }

  @Override
  public DMatrixRMaj jacobian(Sim3 discrepancy, double[] error) {
    double[] negated = new double[7];
    for (int i = 0; i < 7; i++) {
      negated[i] = -error[i];
    }
    return Sim3.leftJacobianInverse(negated);
  }
}
