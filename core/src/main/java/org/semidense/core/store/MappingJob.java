package org.semidense.core.store;

import org.jspecify.annotations.Nullable;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.photometric.Reference;

/** What the depth thread hands on to mapping after one job of its own. */
public record MappingJob(
    @Nullable FramePose frame,
    MappingJob.@Nullable Finished finished,
    MappingJob.@Nullable Created created) {

  /** The depth map of a keyframe that the camera has left. */
  public record Finished(int keyframe, DepthMap depth) {}

  /**
   * A new keyframe with its first depth map.
   *
   * @param frameIndex the frame that it was made from
   * @param parent the keyframe before it, or -1 if it starts a map
   * @param careful see {@link DepthJob.Advance}
   */
  public record Created(
      Reference reference,
      int frameIndex,
      double timestamp,
      int parent,
      Sim3 parentFromKeyframe,
      boolean careful) {}
}
