package org.semidense.core.map;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;

/**
 * Everything that has been mapped, at one moment.
 *
 * @param keyframes by rising id. The ids of removed keyframes are missing
 * @param frames in no particular order
 */
public record MapSnapshot(List<Keyframe> keyframes, List<Edge> edges, List<PosedFrame> frames) {
  public static final MapSnapshot EMPTY = new MapSnapshot(List.of(), List.of(), List.of());

  public Keyframe keyframe(int id) {
    return keyframes.get(indexOf(id));
  }

  /** Tracking may name a keyframe that the map does not hold yet. The map must not be empty. */
  public Keyframe keyframeOrNewest(int id) {
    return keyframe(contains(id) ? id : idLimit() - 1);
  }

  public boolean contains(int id) {
    return indexOf(id) >= 0;
  }

  /** One more than the highest id. */
  public int idLimit() {
    return keyframes.isEmpty() ? 0 : keyframes.get(keyframes.size() - 1).id() + 1;
  }

  /** A keyframe's place in {@link #keyframes}, or -1 if the map has none with this id. */
  public int indexOf(int id) {
    // It cannot be further down than the number of missing ids.
    int low = Math.max(0, id - (idLimit() - keyframes.size()));
    int high = Math.min(id, keyframes.size() - 1);
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int found = keyframes.get(middle).id();
      if (found == id) {
        return middle;
      }
      if (found < id) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -1;
  }

  public SE3 worldFromFrame(PosedFrame frame) {
    return keyframe(frame.keyframe()).worldFromKeyframe().times(frame.keyframeFromFrame()).rigid();
  }

  /** The same, with one of the separate maps in another world frame. */
  public MapSnapshot moved(int map, Sim3 newFromOld) {
    List<Keyframe> moved =
        keyframes.stream()
            .map(it -> it.map() == map ? it.withPose(newFromOld.times(it.worldFromKeyframe())) : it)
            .toList();
    return new MapSnapshot(moved, edges, frames);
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

  /** How many observations two keyframes have of each other's landmarks. */
  public int observationsBetween(int one, int other) {
    return keyframe(one).landmarks().in(other).size() + keyframe(other).landmarks().in(one).size();
  }

  public int loopEdges() {
    return (int) edges.stream().filter(edge -> edge.kind() == Edge.Kind.LOOP).count();
  }

  /** The number that the frames and keyframes of a run which continues this map carry. */
  public int nextRecording() {
    IntStream ofKeyframes = keyframes.stream().mapToInt(Keyframe::recording);
    IntStream ofFrames = frames.stream().mapToInt(PosedFrame::recording);
    return IntStream.concat(ofKeyframes, ofFrames).max().orElse(-1) + 1;
  }
}
