package org.semidense.mapping.refine;

import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.map.KeyframeOptics;
import org.semidense.core.motion.RowTimes;
import org.semidense.mapping.state.LensCorrection;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;
import org.semidense.mapping.state.RowMotion;

/**
 * One end of an observation: a camera as it moved while its frame was read.
 *
 * @param ownRows null for the rows of the present recording, which are still being estimated
 */
record MovingCamera(
    Pinhole camera, RowMotion motion, LensCorrection optics, @Nullable RowTimes ownRows) {

  MovingCamera(Pinhole camera, RowMotion motion, LensCorrection optics) {
    this(camera, motion, optics, null);
  }

  /** A keyframe's, as the map has it. */
  static MovingCamera of(Node node, MapState map) {
    Pinhole camera = node.keyframe().camera();
    KeyframeOptics saved = node.keyframe().optics();
    if (node.isOwn() || saved == null) {
      return new MovingCamera(
          camera, node.motion(), node.isOwn() ? map.optics() : LensCorrection.SETTLED);
    }
    double readout = LensCorrection.SETTLED.readoutSeconds();
    return new MovingCamera(
        camera,
        node.motion(),
        new LensCorrection(saved.zoom(), saved.radial(), 0, 0, readout, 0, 0),
        saved.rows());
  }

  boolean rolls() {
    return optics.rolls() && !motion.velocity().isZero();
  }
}
