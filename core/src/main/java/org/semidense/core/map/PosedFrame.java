package org.semidense.core.map;

import org.semidense.core.lie.SE3;

/**
 * A tracked frame. Its pose is relative to a keyframe, so that it moves with it.
 *
 * @param recording which input of a continued map it came from, from 0
 * @param keyframeFromFrame in the keyframe's units
 * @param quality how well tracking's image agreed with the keyframe, from 0 to 1; 0 for a pose that
 *     no image gave
 * @param zoom its focal length over that of its recording's camera; exactly 1 with a fixed lens
 */
public record PosedFrame(
    int recording,
    double timestamp,
    int keyframe,
    SE3 keyframeFromFrame,
    double quality,
    double zoom) {
  public PosedFrame(
      int recording, double timestamp, int keyframe, SE3 keyframeFromFrame, double quality) {
    this(recording, timestamp, keyframe, keyframeFromFrame, quality, 1);
  }

  public PosedFrame withZoom(double newZoom) {
    return new PosedFrame(recording, timestamp, keyframe, keyframeFromFrame, quality, newZoom);
  }
}
