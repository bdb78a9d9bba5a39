package org.semidense.mapping.refine;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Keeps a keyframe near where it is relative to its parent, in the directions that the observations
 * leave open. Its error is zero at every state, so it slows that step and never pulls it back. It
 * is relative so that all that lies beyond a weak step can still move as one.
 */
record StepPrior(int parent, int child, double weight) implements Factor {
  @Override
  public LinearFactor linearise(BundleState state) {
    // Each pose moves by a twist in its own frame and unit.
    DMatrixRMaj carried = state.hostFromTarget(child, parent).adjoint();
    DMatrixRMaj byParent = CommonOps_DDRM.extract(carried, 0, 6, 0, 6);
    CommonOps_DDRM.changeSign(byParent);
    return new LinearFactor(new double[6], weight)
        .by(new KeyframePose(child), CommonOps_DDRM.identity(6))
        .by(new KeyframePose(parent), byParent);
  }
}
