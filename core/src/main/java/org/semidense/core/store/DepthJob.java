package org.semidense.core.store;

import org.jspecify.annotations.Nullable;
import org.semidense.core.map.DepthMap;
import org.semidense.core.motion.RowTimes;
import org.semidense.core.photometric.Reference;

/** What tracking asks of the depth thread. Views are relative to the keyframe being worked on. */
public sealed interface DepthJob {

  /**
   * Starts a new map at {@code frame}.
   *
   * @param partner a later frame with enough parallax
   * @param seeds the depths of some corners
   */
  record Begin(int keyframe, Frame frame, View partner, DepthMap seeds, RowTimes rows)
      implements DepthJob {}

  /**
   * Refines the current keyframe's depth with a tracked frame.
   *
   * @param urgent the depth map explains the frame poorly, so even a short baseline is wanted
   */
  record Observe(View view, FramePose pose, boolean urgent) implements DepthJob {}

  /**
   * Makes a tracked frame the next keyframe.
   *
   * @param scale the new keyframe's unit of length, in the current one's
   * @param careful tracking is weak here, so mapping is to search widely and adjust fully
   */
  record Advance(
      int keyframe, Frame frame, View view, double scale, FramePose pose, boolean careful)
      implements DepthJob {}

  /** Measures the current keyframe's depth again, from a map in which it has been adjusted. */
  record Remeasure(MapVersion map) implements DepthJob {}

  /** Goes back to a keyframe that was finished before. */
  record Resume(Reference reference, @Nullable FramePose pose) implements DepthJob {}

  /** Finishes the current keyframe, if there is one: tracking is lost, or the input has ended. */
  record Rest() implements DepthJob {}
}
