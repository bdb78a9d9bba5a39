package org.semidense.core.store;

import org.semidense.core.lie.SE3;
import org.semidense.core.map.Observations;

/**
 * What the map keeps of a tracked frame.
 *
 * @param observations of the landmarks of {@code keyframe}
 * @param quality how well the image agreed with the keyframe, from 0 to 1
 * @param zoom its focal length over the working camera's
 */
public record FramePose(
    int index,
    double timestamp,
    int keyframe,
    SE3 keyframeFromFrame,
    Observations observations,
    double quality,
    double zoom) {
  public FramePose(
      int index,
      double timestamp,
      int keyframe,
      SE3 keyframeFromFrame,
      Observations observations,
      double quality) {
    this(index, timestamp, keyframe, keyframeFromFrame, observations, quality, 1);
  }

  /** The same frame against the same keyframe. */
  public FramePose with(SE3 pose, Observations seen) {
    return new FramePose(index, timestamp, keyframe, pose, seen, quality, zoom);
  }

  public FramePose withZoom(double newZoom) {
    return new FramePose(
        index, timestamp, keyframe, keyframeFromFrame, observations, quality, newZoom);
  }
}
