package org.semidense.mapping.inertial;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.mapping.refine.BundleState;
import org.semidense.mapping.refine.Factor;
import org.semidense.mapping.refine.LinearFactor;

/** One step of the biases' random walk. */
record BiasWalk(
    Variable<double[]> earlier, Variable<double[]> later, DMatrixRMaj whitening, double weight)
    implements Factor {
  @Override
  public LinearFactor linearise(BundleState state) {
    DMatrixRMaj step = new DMatrixRMaj(Variable.sum(state.get(later), -1, state.get(earlier)));
    return new LinearFactor(CommonOps_DDRM.mult(whitening, step, null).data, weight)
        .by(earlier, CommonOps_DDRM.changeSign(whitening, null))
        .by(later, whitening);
  }
}
