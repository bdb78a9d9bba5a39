package org.semidense.mapping.refine;

import org.semidense.core.camera.Pinhole;
import org.semidense.mapping.state.LensCorrection;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;
import org.semidense.mapping.state.RowMotion;

/** One end of an observation: a camera as it moved while its frame was read. */
record MovingCamera(Pinhole camera, RowMotion motion, LensCorrection optics) {

  /** A keyframe's, as the map has it. */
  static MovingCamera of(Node node, MapState map) {
    return new MovingCamera(
        node.keyframe().camera(),
        node.motion(),
        node.isOwn() ? map.optics() : LensCorrection.SETTLED);
  }

  boolean rolls() {
    return optics.readoutSeconds() != 0 && !motion.velocity().isZero();
  }
}
