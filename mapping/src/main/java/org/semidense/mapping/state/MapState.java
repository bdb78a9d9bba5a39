package org.semidense.mapping.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.KeyframeOptics;
import org.semidense.core.map.Landmarks;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.Observations;
import org.semidense.core.motion.RowTimes;
import org.semidense.core.motion.Twist;
import org.semidense.core.store.Anchors;
import org.semidense.core.store.FramePose;
import org.semidense.core.store.Neighbourhood;

/**
 * The keyframes, their graph and the frames. Only the mapping thread touches it; others see its
 * snapshots. Through every change:
 *
 * <ul>
 *   <li>a keyframe keeps its id, and a new keyframe has a higher one than all before;
 *   <li>an edge joins two keyframes of one map, and no pair twice;
 *   <li>observations are only in keyframes that exist, in their host's map;
 *   <li>every frame belongs to a keyframe that exists.
 * </ul>
 */
public final class MapState {
  /** The keyframe that stands for another, which may have been removed, and that one's pose. */
  public record Heir(int keyframe, Sim3 heirFromKeyframe) {}

  private final int recording;
  private final FrameLog frames;
  private final NavigableMap<Integer, Node> nodes = new TreeMap<>();
  private final Map<Integer, Heir> heirs = new HashMap<>();
  private EdgeSet edges = new EdgeSet();
  private LensCorrection optics;
  private RowTimes rows;

  /** Goes on from {@code earlier}, as the next recording. */
  public MapState(MapSnapshot earlier, RowTimes rows, double readoutSeconds) {
    this.rows = rows;
    optics = LensCorrection.SETTLED.withReadout(readoutSeconds);
    recording = earlier.nextRecording();
    frames = new FrameLog(earlier.frames(), recording);
    for (Keyframe keyframe : earlier.keyframes()) {
      add(keyframe, -1)
          .set(
              new Node.State(
                  keyframe,
                  new RowMotion(Twist.of(keyframe.sweep()), Twist.ZERO),
                  MappedDepths.at(keyframe.landmarks().pixels(), keyframe)));
    }
    earlier.edges().forEach(edges::put);
  }

  public int recording() {
    return recording;
  }

  public LensCorrection optics() {
    return optics;
  }

  public RowTimes rows() {
    return rows;
  }

  public FrameLog frames() {
    return frames;
  }

  public boolean contains(int id) {
    return nodes.containsKey(id);
  }

  public Node node(int id) {
    Node node = nodes.get(id);
    if (node == null) {
      throw new IllegalArgumentException("The map has no keyframe " + id);
    }
    return node;
  }

  /** The number of the map that a keyframe is in. */
  public int mapOf(int id) {
    return node(id).keyframe().map();
  }

  /** By rising id. */
  public Collection<Node> nodes() {
    return Collections.unmodifiableCollection(nodes.values());
  }

  /** The first keyframe of each map. */
  public List<Keyframe> origins() {
    Set<Integer> begun = new HashSet<>();
    return nodes().stream().map(Node::keyframe).filter(first -> begun.add(first.map())).toList();
  }

  public List<Edge> edges() {
    return edges.all();
  }

  public Optional<Edge> edge(int one, int other) {
    return edges.between(one, other);
  }

  /** For each id, the keyframes that an edge joins it to. */
  public List<int[]> neighbours() {
    return Collections.unmodifiableList(edges.neighbours());
  }

  /** The keyframes at most {@code hops} edges from one, itself included, nearest first. */
  public Set<Integer> around(int id, int hops) {
    return Neighbourhood.of(edges.neighbours(), id, hops);
  }

  /** For a graph solver: a pose for each id. One that no keyframe has has no edge either. */
  public List<Sim3> poses() {
    return IntStream.range(0, neighbours().size())
        .mapToObj(id -> contains(id) ? node(id).pose() : Sim3.IDENTITY)
        .toList();
  }

  /** The pose of {@code to} in the frame of {@code from}, by their poses in the world. */
  public Sim3 relative(int from, int to) {
    return node(from).pose().inverse().times(node(to).pose());
  }

  /** Tracking is some steps ahead, and may still name a keyframe that has been removed. */
  public Heir heir(int id) {
    Heir next = heirs.get(id);
    if (next == null) {
      return new Heir(id, Sim3.IDENTITY);
    }
    Heir last = heir(next.keyframe());
    return new Heir(last.keyframe(), last.heirFromKeyframe().times(next.heirFromKeyframe()));
  }

  public int unusedMapNumber() {
    return 1 + nodes().stream().mapToInt(node -> node.keyframe().map()).max().orElse(-1);
  }

  public MapSnapshot snapshot() {
    return new MapSnapshot(
        nodes().stream().map(Node::keyframe).toList(), edges.all(), frames.snapshot());
  }

  public Node add(Keyframe keyframe, int frameIndex) {
    if (keyframe.id() < edges.neighbours().size()) {
      throw new IllegalArgumentException("The id " + keyframe.id() + " is not a new one");
    }
    Node node = new Node(frameIndex < 0 ? keyframe : withRows(keyframe), frameIndex);
    nodes.put(keyframe.id(), node);
    edges.makeRoomFor(keyframe.id());
    return node;
  }

  public void add(FramePose frame) {
    frames.add(contains(frame.keyframe()) ? frame : FrameLog.moved(frame, heir(frame.keyframe())));
  }

  /** Adds an edge, or puts it in the place of the one between the same keyframes. */
  public void join(Edge edge) {
    requireOneMap(edge.from(), edge.to());
    edges.put(edge);
  }

  /** Notes where {@code target} shows {@code host}'s landmarks, in place of what was noted. */
  public void observe(int host, int target, Observations observations) {
    requireOneMap(host, target);
    setLandmarks(host, node(host).landmarks().with(target, observations));
  }

  public void setOptics(LensCorrection newOptics) {
    optics = newOptics;
  }

  public void setRows(RowTimes newRows) {
    rows = newRows;
    nodes().stream().filter(Node::isOwn).forEach(node -> node.set(withRows(node.keyframe())));
  }

  public void move(int id, Sim3 worldFromKeyframe) {
    node(id).set(node(id).keyframe().withPose(worldFromKeyframe));
  }

  /**
   * Moves a whole map, so that one of its keyframes has the pose that it had in {@code earlier}.
   */
  public void moveMapBackOnto(Keyframe earlier) {
    Sim3 now = node(earlier.id()).pose();
    if (!now.equals(earlier.worldFromKeyframe())) {
      moveMap(earlier.map(), earlier.map(), earlier.worldFromKeyframe().times(now.inverse()));
    }
  }

  /** Scales the focal length of a keyframe, and of the frames that were tracked against it. */
  public void refocus(int id, double factor) {
    Keyframe keyframe = node(id).keyframe();
    node(id).set(keyframe.withImage(keyframe.image().zoomed(factor)));
    frames.refocus(id, factor);
  }

  /** Gives all of this recording's keyframes and frames the one working camera. */
  public void holdZoom(Pinhole working) {
    nodes().stream()
        .filter(Node::isOwn)
        .forEach(
            node ->
                node.set(node.keyframe().withImage(node.keyframe().image().withCamera(working))));
    frames.replace(0, frames.frames().stream().map(frame -> frame.withZoom(1)).toList());
  }

  public void setMotion(int id, RowMotion motion) {
    Node node = node(id);
    Keyframe swept = node.keyframe().withSweep(optics.sweep(motion.velocity()).exp());
    node.set(new Node.State(swept, motion, node.mapped()));
  }

  /** Takes the depth map of a keyframe that the camera has left. */
  public void finish(int id, DepthMap depth) {
    Node node = node(id);
    Keyframe keyframe = node.keyframe().withDepth(depth);
    node.set(
        new Node.State(
            keyframe, node.motion(), MappedDepths.at(keyframe.landmarks().pixels(), keyframe)));
  }

  public void setDepths(int id, float[] inverseDepths) {
    setLandmarks(id, node(id).landmarks().withDepths(inverseDepths));
  }

  /**
   * Changes a keyframe's unit of length so that its depth map lies on its refined landmarks. The
   * landmarks stay where they are in the world.
   */
  public void fitScaleToLandmarks(int id) {
    setDepths(id, fitScale(id, node(id).landmarks().inverseDepths(), node(id).mapped()));
  }

  /** The same for a new keyframe, by the landmarks of others. Returns them in the new unit. */
  public Anchors fitScaleTo(Anchors anchors) {
    int id = anchors.keyframe();
    MappedDepths mapped = MappedDepths.at(anchors.pixels(), node(id).keyframe());
    return new Anchors(id, anchors.pixels(), fitScale(id, anchors.inverseDepths(), mapped));
  }

  /** Makes the younger of an edge's two maps a part of the older, so that the edge holds. */
  public void merge(Edge edge) {
    int from = mapOf(edge.from());
    int to = mapOf(edge.to());
    Sim3 fromWorldFromToWorld =
        node(edge.from()).pose().times(edge.measurement()).times(node(edge.to()).pose().inverse());
    if (from < to) {
      moveMap(to, from, fromWorldFromToWorld);
    } else if (to < from) {
      moveMap(from, to, fromWorldFromToWorld.inverse());
    }
  }

  /** Makes a map of their own of some keyframes of one map. They stay where they are. */
  public void split(Set<Integer> part) {
    int number = unusedMapNumber();
    List<Integer> ids = part.stream().sorted().toList();
    ids.stream().skip(1).forEach(id -> requireOneMap(ids.get(0), id));
    for (int id : ids) {
      Arrays.stream(edges.neighbours().get(id))
          .filter(other -> !part.contains(other))
          .forEach(other -> edges.remove(id, other));
      node(id).set(node(id).keyframe().inMap(number, node(id).pose()));
    }
    for (Node node : nodes()) {
      boolean inside = part.contains(node.id());
      forget(node.id(), target -> part.contains(target) != inside);
    }
  }

  /** Removes an edge, and the observations that it rests on. */
  public void removeEdge(int one, int other) {
    edges.remove(one, other);
    forget(one, target -> target == other);
    forget(other, target -> target == one);
  }

  /** Forgets the depths and the observations of some landmarks. The others keep their numbers. */
  public void removeLandmarks(int host, IntPredicate removed) {
    setLandmarks(host, node(host).landmarks().without(removed));
    frames.forget(host, removed);
  }

  /**
   * Removes a keyframe. Its frames stay where they are in the world, and follow the nearest of its
   * neighbours from then on, or else the nearest keyframe of its map. A map's last keyframe stays.
   */
  public void removeKeyframe(int id) {
    Node node = node(id);
    List<Node> others = Arrays.stream(edges.neighbours().get(id)).mapToObj(this::node).toList();
    Optional<Node> nearest =
        (others.isEmpty() ? nodes() : others)
            .stream()
                .filter(
                    other -> other.id() != id && other.keyframe().map() == node.keyframe().map())
                .min(Comparator.comparingDouble(other -> other.pose().distanceTo(node.pose())));
    if (nearest.isEmpty()) {
      return;
    }
    Heir heir = new Heir(nearest.get().id(), relative(nearest.get().id(), id));
    others.forEach(other -> edges.remove(id, other.id()));
    nodes.remove(id);
    nodes.keySet().forEach(other -> forget(other, target -> target == id));
    heirs.put(id, heir);
    frames.follow(id, heir);
  }

  /** The map as it stands. Running the result undoes every change since, exactly. */
  public Runnable checkpoint() {
    List<Node> savedNodes = new ArrayList<>(nodes());
    List<Node.State> states = savedNodes.stream().map(Node::state).toList();
    EdgeSet savedEdges = edges.copy();
    Map<Integer, Heir> savedHeirs = new HashMap<>(heirs);
    Runnable savedFrames = frames.checkpoint();
    LensCorrection savedOptics = optics;
    RowTimes savedRows = rows;
    return () -> {
      nodes.clear();
      for (int i = 0; i < states.size(); i++) {
        savedNodes.get(i).set(states.get(i));
        nodes.put(savedNodes.get(i).id(), savedNodes.get(i));
      }
      edges = savedEdges.copy();
      heirs.clear();
      heirs.putAll(savedHeirs);
      savedFrames.run();
      optics = savedOptics;
      rows = savedRows;
    };
  }

  private float[] fitScale(int id, float[] refined, MappedDepths mapped) {
    float ratio = mapped.ratioTo(refined);
    if (ratio == 1) {
      return refined;
    }
    move(id, node(id).pose().times(Sim3.scaling(ratio)));
    for (int other : edges.neighbours().get(id)) {
      edges.between(id, other).ifPresent(edge -> edges.put(edge.withUnitOf(id, ratio)));
    }
    float[] rescaled = refined.clone();
    for (int i = 0; i < rescaled.length; i++) {
      rescaled[i] *= ratio;
    }
    return rescaled;
  }

  /** A keyframe carries its rows, so that any snapshot can be continued with another camera. */
  private Keyframe withRows(Keyframe own) {
    return own.withOptics(new KeyframeOptics(0, 0, rows));
  }

  private void moveMap(int number, int newNumber, Sim3 newFromOld) {
    for (Node node : nodes()) {
      if (node.keyframe().map() == number) {
        node.set(node.keyframe().inMap(newNumber, newFromOld.times(node.pose())));
      }
    }
  }

  private void forget(int host, IntPredicate targets) {
    for (Landmarks.Seen seen : node(host).landmarks().seenIn()) {
      if (targets.test(seen.keyframe())) {
        setLandmarks(host, node(host).landmarks().with(seen.keyframe(), Observations.NONE));
      }
    }
  }

  private void setLandmarks(int id, Landmarks landmarks) {
    node(id).set(node(id).keyframe().withLandmarks(landmarks));
  }

  private void requireOneMap(int one, int other) {
    if (one == other || mapOf(one) != mapOf(other)) {
      throw new IllegalArgumentException(one + " and " + other + " are not two keyframes of a map");
    }
  }
}
