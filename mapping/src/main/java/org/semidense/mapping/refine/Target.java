package org.semidense.mapping.refine;

import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Landmarks;
import org.semidense.core.map.Observations;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/**
 * An image that shows a host's landmarks: another keyframe, or a frame that was tracked against it.
 *
 * @param pose worldFromCamera, which steps as a {@link KeyframePose} does
 * @param opticsOf the keyframe whose unknown optics it shares
 */
record Target(Unknown<Sim3> pose, Node opticsOf, MovingCamera camera, Observations observations) {
  static Target of(Landmarks.Seen seen, MapState map) {
    Node node = map.node(seen.keyframe());
    return new Target(
        new KeyframePose(node.id()), node, MovingCamera.of(node, map), seen.observations());
  }
}
