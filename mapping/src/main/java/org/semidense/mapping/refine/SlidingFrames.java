package org.semidense.mapping.refine;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.store.FramePose;
import org.semidense.mapping.state.MapState;

/**
 * Places the frames that see edges but hardly a corner. Such a frame can slide along the edges, and
 * its patches, which were sought where it slid to, agree. The frames around it know better.
 */
final class SlidingFrames {
  private static final int LEAST_CORNERS = 8;

  /** In seconds. For no longer does a camera keep to a line. */
  private static final double LONGEST_GAP = 0.5;

  private SlidingFrames() {}

  /**
   * These frames, with the sliding ones on the line between the others. Each keeps its orientation,
   * which changes too quickly to interpolate.
   *
   * @param observed whether a frame is posed by its observations
   */
  static List<FramePose> placed(
      List<FramePose> frames, Predicate<FramePose> observed, MapState map) {
    Predicate<FramePose> slides = observed.and(it -> it.observations().corners() < LEAST_CORNERS);
    NavigableMap<Double, FramePose> held = new TreeMap<>();
    frames.stream().filter(slides.negate()).forEach(it -> held.put(it.timestamp(), it));
    return frames.stream()
        .map(
            frame -> {
              // A held frame finds itself on both sides.
              var before = held.floorEntry(frame.timestamp());
              var after = held.ceilingEntry(frame.timestamp());
              return before == null || after == null || before.equals(after)
                  ? frame
                  : between(before.getValue(), frame, after.getValue(), map);
            })
        .toList();
  }

  private static FramePose between(
      FramePose before, FramePose frame, FramePose after, MapState map) {
    double gap = after.timestamp() - before.timestamp();
    if (gap > LONGEST_GAP
        || map.mapOf(before.keyframe()) != map.mapOf(frame.keyframe())
        || map.mapOf(after.keyframe()) != map.mapOf(frame.keyframe())) {
      return frame;
    }
    Vec3 from = positionIn(frame.keyframe(), before, map);
    Vec3 step = positionIn(frame.keyframe(), after, map).minus(from);
    Vec3 position = from.plus(step.times((frame.timestamp() - before.timestamp()) / gap));
    return frame.with(
        new SE3(frame.keyframeFromFrame().rotation(), position), frame.observations());
  }

  private static Vec3 positionIn(int keyframe, FramePose frame, MapState map) {
    return map.relative(keyframe, frame.keyframe()).apply(frame.keyframeFromFrame().translation());
  }
}
