package org.semidense.mapping.judge;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.status.Doubt;
import org.semidense.core.status.Trouble;
import org.semidense.core.status.Verdict;

/** Judges the largest map from what the map itself holds, so a saved one can be judged too. */
public final class Judge {
  /** Two views fit any scene and any lens. Only a third can contradict them. */
  private static final int LEAST_KEYFRAMES = 3;

  /** The share of the keyframes' pixels that must have a depth. Usual maps have over a tenth. */
  private static final double LEAST_DEPTH_SHARE = 0.005;

  private Judge() {}

  /** An empty map has no stretch to doubt, and an error that is not known: NaN. */
  public static Verdict of(MapSnapshot map) {
    if (map.keyframes().isEmpty()) {
      return new Verdict(Double.NaN, List.of());
    }
    int largest = map.maps().get(0);
    List<Keyframe> keyframes = map.keyframes().stream().filter(k -> k.map() == largest).toList();
    List<Doubt> doubts =
        thinness(keyframes).map(cause -> throughout(map, largest, cause)).orElse(List.of());
    return new Verdict(expectedError(map, keyframes), doubts);
  }

  private static Optional<Trouble> thinness(List<Keyframe> keyframes) {
    double depths = keyframes.stream().mapToDouble(keyframe -> keyframe.depth().size()).sum();
    double pixels = keyframes.stream().mapToDouble(keyframe -> keyframe.camera().pixels()).sum();
    if (depths < LEAST_DEPTH_SHARE * pixels) {
      return Optional.of(Trouble.FEW_POINTS);
    }
    return Optional.of(Trouble.FEW_KEYFRAMES).filter(cause -> keyframes.size() < LEAST_KEYFRAMES);
  }

  /** A doubt over all the frames that each recording has in one map. */
  private static List<Doubt> throughout(MapSnapshot map, int number, Trouble cause) {
    Map<Integer, DoubleSummaryStatistics> times = new TreeMap<>();
    for (PosedFrame frame : map.frames()) {
      if (map.keyframe(frame.keyframe()).map() == number) {
        times
            .computeIfAbsent(frame.recording(), recording -> new DoubleSummaryStatistics())
            .accept(frame.timestamp());
      }
    }
    return times.entrySet().stream()
        .map(it -> new Doubt(it.getKey(), it.getValue().getMin(), it.getValue().getMax(), cause))
        .toList();
  }

  /**
   * Each step's direction is known to about a pixel over the root of its observations' count, times
   * the ratio of depth to baseline, which is about ten.
   */
  private static double expectedError(MapSnapshot map, List<Keyframe> keyframes) {
    Keyframe first = keyframes.get(0);
    double variance =
        map.edges().stream()
            .filter(edge -> edge.kind() == Edge.Kind.ODOMETRY)
            .filter(edge -> map.keyframe(edge.from()).map() == first.map())
            .mapToDouble(edge -> 1.0 / (1 + edge.landmarks()))
            .average()
            .orElse(1);
    return 10 / first.camera().fx() * Math.sqrt(variance);
  }
}
