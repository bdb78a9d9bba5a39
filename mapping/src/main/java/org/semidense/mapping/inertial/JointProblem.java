package org.semidense.mapping.inertial;

import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.store.FramePose;
import org.semidense.mapping.refine.BundleProblem;
import org.semidense.mapping.refine.FramePoser;
import org.semidense.mapping.refine.KeyframePose;
import org.semidense.mapping.refine.Unknown;
import org.semidense.mapping.state.MapState;

/** Puts a chain into a bundle adjustment, with its frames' own reprojection errors. */
final class JointProblem {
  private JointProblem() {}

  /** The unknown of a frame's pose: its keyframe's, or a new one that starts at {@code start}. */
  static Unknown<Sim3> poseOf(FramePose frame, SE3 worldFromFrame, MapState map) {
    Sim3 keyframe = map.node(frame.keyframe()).pose();
    return Chain.isKeyframe(map, frame)
        ? new KeyframePose(frame.keyframe())
        : Variable.pose(
            new Sim3(worldFromFrame.rotation(), worldFromFrame.translation(), keyframe.scale()));
  }

  static void add(
      Chain chain, BundleProblem problem, MapState map, FramePoser poser, double tiltSigma) {
    chain.noise.weighAgainstObservations(true);
    for (ImuState state : chain.states) {
      FramePose frame = state.frame();
      if (!Chain.isKeyframe(map, frame)) {
        problem.free(state.pose());
        if (!poser.observe(frame, state.pose(), problem)) {
          RelativePoseFactor.End keyframe =
              RelativePoseFactor.End.of(new KeyframePose(frame.keyframe()));
          problem.add(InertialGraph.held(frame, keyframe, state.pose(), poser, chain.noise));
        }
      }
    }
    chain.addTo(problem, tiltSigma);
  }
}
