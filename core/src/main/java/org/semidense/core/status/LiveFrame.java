package org.semidense.core.status;

import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Image;
import org.semidense.core.image.KeyframeImage;
import org.semidense.core.lie.SE3;
import org.semidense.core.map.DepthMap;

/**
 * The frame that tracking handled last.
 *
 * @param image the undistorted working image
 * @param trouble why it has no pose, if it has none
 */
public record LiveFrame(
    double timestamp,
    Pinhole camera,
    Image image,
    TrackingState state,
    @Nullable Trouble trouble,
    LiveFrame.@Nullable Pose pose) {

  /**
   * Where the frame is, and what it was tracked against.
   *
   * @param keyframe the reference's id, which may be newer than the latest snapshot
   * @param depth the reference's depth map as it stood
   * @param gain with {@code offset}, predicts the frame's brightness from the keyframe's
   * @param quality the share of visible points that fit, from 0 to 1
   */
  public record Pose(
      SE3 worldFromFrame,
      int keyframe,
      KeyframeImage keyframeImage,
      DepthMap depth,
      SE3 frameFromKeyframe,
      double gain,
      double offset,
      double quality) {}
}
