package org.semidense.core.map;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.semidense.core.lie.SE3;

/**
 * Everything that has been mapped, at one moment.
 *
 * @param keyframes indexed by id
 * @param frames in no particular order
 */
public record MapSnapshot(List<Keyframe> keyframes, List<Edge> edges, List<PosedFrame> frames) {
  public static final MapSnapshot EMPTY = new MapSnapshot(List.of(), List.of(), List.of());

  public Keyframe keyframe(int id) {
    return keyframes.get(id);
  }

  public SE3 worldFromFrame(PosedFrame frame) {
    return keyframe(frame.keyframe()).worldFromKeyframe().times(frame.keyframeFromFrame()).rigid();
  }

  public double residual(Edge edge) {
    return edge.residual(
        keyframe(edge.from()).worldFromKeyframe(), keyframe(edge.to()).worldFromKeyframe());
  }

  /** The numbers of the separate maps, the one with the most frames first. */
  public List<Integer> maps() {
    Map<Integer, Integer> sizes = new TreeMap<>();
    keyframes.forEach(keyframe -> sizes.put(keyframe.map(), 0));
    frames.forEach(frame -> sizes.merge(keyframe(frame.keyframe()).map(), 1, Integer::sum));
    return sizes.entrySet().stream()
        .sorted(Map.Entry.<Integer, Integer>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  public int loopEdges() {
    return (int) edges.stream().filter(edge -> edge.kind() == Edge.Kind.LOOP).count();
  }
}
