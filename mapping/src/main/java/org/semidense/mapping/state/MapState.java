package org.semidense.mapping.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.motion.RowTimes;
import org.semidense.core.motion.Twist;

/** The keyframes and their graph. Only the mapping thread touches it; others see its snapshots. */
public final class MapState {

  public final int recording;
  public LensCorrection optics;
  public RowTimes rows;

  private final List<Node> nodes = new ArrayList<>();
  private final List<Edge> edges = new ArrayList<>();
  private final List<int[]> neighbours = new ArrayList<>();

  /** Goes on from {@code earlier}, as the next recording. */
  public MapState(MapSnapshot earlier, RowTimes rows, double readoutSeconds) {
    this.rows = rows;
    optics = LensCorrection.SETTLED.withReadout(readoutSeconds);
    recording =
        1
            + IntStream.concat(
                    earlier.keyframes().stream().mapToInt(Keyframe::recording),
                    earlier.frames().stream().mapToInt(PosedFrame::recording))
                .max()
                .orElse(-1);
    for (Keyframe keyframe : earlier.keyframes()) {
      Node node = add(keyframe, -1);
      node.motion = new RowMotion(Twist.of(keyframe.sweep()), Twist.ZERO);
      node.finish(keyframe.depth());
    }
    earlier.edges().forEach(this::join);
  }

  public Node add(Keyframe keyframe, int frameIndex) {
    Node node = new Node(keyframe, frameIndex, RowMotion.STILL);
    nodes.add(node);
    neighbours.add(new int[0]);
    return node;
  }

  public Node node(int id) {
    return nodes.get(id);
  }

  public List<Node> nodes() {
    return nodes;
  }

  public List<Keyframe> keyframes() {
    return nodes.stream().map(node -> node.keyframe).toList();
  }

  /** The first keyframe of each map. */
  public List<Keyframe> origins() {
    Set<Integer> begun = new HashSet<>();
    return nodes.stream()
        .map(node -> node.keyframe)
        .filter(keyframe -> begun.add(keyframe.map()))
        .toList();
  }

  /**
   * Moves a whole map, so that one of its keyframes has the pose that it had in {@code earlier}.
   */
  public void moveMapBackOnto(Keyframe earlier) {
    Sim3 now = node(earlier.id()).pose();
    if (now.equals(earlier.worldFromKeyframe())) {
      return;
    }
    Sim3 back = earlier.worldFromKeyframe().times(now.inverse());
    for (Node node : nodes) {
      if (node.keyframe.map() == earlier.map()) {
        node.keyframe = node.keyframe.withPose(back.times(node.pose()));
      }
    }
  }

  /** An edge may be replaced here by another between the same keyframes. */
  public List<Edge> edges() {
    return edges;
  }

  public List<int[]> neighbours() {
    return neighbours;
  }

  public void join(Edge edge) {
    edges.add(edge);
    neighbours.set(edge.from(), with(neighbours.get(edge.from()), edge.to()));
    neighbours.set(edge.to(), with(neighbours.get(edge.to()), edge.from()));
  }

  public boolean areJoined(int one, int other) {
    return Arrays.stream(neighbours.get(one)).anyMatch(id -> id == other);
  }

  /** The pose of {@code to} in the frame of {@code from}, by their poses in the world. */
  public Sim3 relative(int from, int to) {
    return node(from).pose().inverse().times(node(to).pose());
  }

  private static int[] with(int[] ids, int id) {
    int[] longer = Arrays.copyOf(ids, ids.length + 1);
    longer[ids.length] = id;
    return longer;
  }
}
