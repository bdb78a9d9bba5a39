package org.semidense.mapping.refine;

import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.Vec3;
import org.semidense.mapping.state.LensCorrection;
import org.semidense.mapping.state.Node;
import org.semidense.mapping.state.RowMotion;

/**
 * One end of an observation: a camera as it moved while its frame was read.
 *
 * @param own whether {@code optics} are the unknowns of this run
 */
record MovingCamera(Pinhole camera, RowMotion motion, LensCorrection optics, boolean own) {

  static MovingCamera of(Node node, LensCorrection optics) {
    return new MovingCamera(
        node.keyframe().camera(),
        node.motion(),
        node.isOwn() ? optics : LensCorrection.SETTLED,
        node.isOwn());
  }

  boolean rolls() {
    return optics.readoutSeconds() != 0 && !motion.velocity().isZero();
  }

  /**
   * The velocity and then the acceleration, each linear then angular, with lengths times {@code
   * unit}.
   */
  double[] derivatives(double unit) {
    Vec3[] parts = {
      motion.velocity().linear().times(unit),
      motion.velocity().angular(),
      motion.acceleration().linear().times(unit),
      motion.acceleration().angular()
    };
    double[] values = new double[12];
    for (int i = 0; i < parts.length; i++) {
      System.arraycopy(parts[i].toArray(), 0, values, 3 * i, 3);
    }
    return values;
  }
}
