package org.semidense.mapping.refine;

import java.util.Map;
import org.semidense.core.lie.Sim3;
import org.semidense.mapping.state.LensCorrection;
import org.semidense.mapping.state.MapState;

/**
 * The unknowns of one refinement apart from the depths: the poses that it has moved, and the
 * optics.
 */
record BundleState(MapState map, Map<Integer, Sim3> moved, LensCorrection optics) {

  /** The map as it stands. */
  static BundleState of(MapState map) {
    return new BundleState(map, Map.of(), map.optics());
  }

  Sim3 pose(int keyframe) {
    return moved.getOrDefault(keyframe, map.node(keyframe).pose());
  }

  Sim3 hostFromTarget(int host, int target) {
    return pose(host).inverse().times(pose(target));
  }

  ReprojectionError error(int host, int target) {
    Sim3 hostFromTarget = hostFromTarget(host, target);
    return new ReprojectionError(
        MovingCamera.of(map.node(host), optics),
        MovingCamera.of(map.node(target), optics),
        hostFromTarget.rigid().inverse(),
        hostFromTarget.scale(),
        map.rows());
  }
}
