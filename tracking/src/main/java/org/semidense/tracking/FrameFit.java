package org.semidense.tracking;

import org.semidense.core.map.Observations;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.Reference;
import org.semidense.core.store.Frame;
import org.semidense.core.store.FramePose;
import org.semidense.core.store.View;

/**
 * A frame's pose against a reference, and the evidence for it.
 *
 * @param sweep the camera's motion over one readout
 * @param seen where the frame shows the reference's landmarks
 * @param sought how many landmarks were looked for, being in view
 */
record FrameFit(
    Frame frame,
    Reference reference,
    FrameAlignment alignment,
    Twist sweep,
    Observations seen,
    int sought) {

  /** An inverse depth is known if its variance is less: a tenth of the usual one, squared. */
  private static final float KNOWN_VARIANCE = 0.01f;

  FramePose pose() {
    return new FramePose(
        frame.index(),
        frame.timestamp(),
        reference.keyframe(),
        alignment.frameFromKeyframe().inverse(),
        seen,
        alignment.agreement(),
        frame.zoom());
  }

  View view() {
    return new View(
        frame.pyramid().levels(),
        alignment.frameFromKeyframe(),
        alignment.brightness(),
        sweep,
        frame.zoom());
  }

  /** Whether enough of the landmarks were where the pose expects them. */
  boolean isSound() {
    return seen.size() >= TrackingSettings.DEFAULT.leastSeen() * sought;
  }

  /**
   * How many landmarks of known depth were seen, where one on an edge counts as half. Only these
   * tell a step from a turn, and carry the scale.
   */
  double support() {
    double support = 0;

    for (int i = 0; i < seen.size(); i++) {

      if (reference.landmarkVariances()[seen.landmarks()[i]] < KNOWN_VARIANCE) {
        support += seen.isCorner(i) ? 1 : 0.5;
      }
    }
    return support;
  }
}
