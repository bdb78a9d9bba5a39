package org.semidense.mapping.refine;

import org.semidense.mapping.state.MapState;

/**
 * Keeps a pose near where it is, in the directions that its observations leave open, and firmly if
 * they are few. Its error is zero at every state, so it slows a pose and never pulls it back.
 */
record WeakPosePrior(KeyframePose pose, BundleSettings settings) implements Factor {
  @Override
  public LinearFactor linearise(BundleState state) {
    MapState map = state.map();
    int id = pose.keyframe();
    int observations = 0;
    for (int other : map.neighbours().get(id)) {
      observations +=
          map.node(other).observationsIn(id).size() + map.node(id).observationsIn(other).size();
    }
    double weak = observations < settings.fewObservations() ? settings.weakPoseWeight() : 0;
    return LinearFactor.prior(pose, new double[6], settings.poseWeight() + weak);
  }
}
