package org.semidense.core.store;

import org.semidense.core.lie.SE3;
import org.semidense.core.map.Observations;

/**
 * What the map keeps of a tracked frame.
 *
 * @param observations of the landmarks of {@code keyframe}
 * @param quality how well the image agreed with the keyframe, from 0 to 1
 */
public record FramePose(
    int index,
    double timestamp,
    int keyframe,
    SE3 keyframeFromFrame,
    Observations observations,
    double quality) {

  /** The same frame against the same keyframe. */
  public FramePose with(SE3 pose, Observations seen) {
    return new FramePose(index, timestamp, keyframe, pose, seen, quality);
  }
}
