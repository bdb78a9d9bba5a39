package org.semidense.engine.pipeline;

import org.semidense.core.map.MapSnapshot;
import org.semidense.core.motion.MotionPrior;

/** Follows the map as it grows, and may help tracking in return. Called on the tracking thread. */
@FunctionalInterface
public interface PipelineListener {
  PipelineListener NONE = (frames, map) -> MotionPrior.NONE;

  /** The count of frames between two calls. */
  int INTERVAL = 30;

  /**
   * Hears of the map after {@code frames} frames. For a file it is the same map on every run.
   *
   * @return what tracking is to predict turns by from now on
   */
  MotionPrior onMap(int frames, MapSnapshot map);
}
