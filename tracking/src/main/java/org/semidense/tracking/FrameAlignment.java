package org.semidense.tracking;

import org.semidense.core.lie.SE3;
import org.semidense.core.photometric.Brightness;

/**
 * A frame's pose against a reference, and how well it fits.
 *
 * @param brightness predicts the frame's grey levels from the keyframe's
 * @param agreement the share of visible points whose gradients agree; about 0.2 by chance
 * @param overlap the share of the reference's points that are visible
 * @param meanInverseDepth of the visible points, as the frame has them
 */
record FrameAlignment(
    SE3 frameFromKeyframe,
    Brightness brightness,
    double agreement,
    double overlap,
    double meanInverseDepth) {

  FrameAlignment withPose(SE3 pose, Brightness light) {
    return new FrameAlignment(pose, light, agreement, overlap, meanInverseDepth);
  }

  boolean isBelievable() {
    return agreement > TrackingSettings.DEFAULT.leastAgreement()
        && overlap > TrackingSettings.DEFAULT.leastOverlap()
        && brightness.gain() > 0.15
        && brightness.gain() < 6;
  }
}
