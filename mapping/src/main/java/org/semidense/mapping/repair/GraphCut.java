package org.semidense.mapping.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.semidense.core.map.Edge;
import org.semidense.core.store.Neighbourhood;
import org.semidense.mapping.refine.LinkSettings;
import org.semidense.mapping.state.MapState;

/** Takes something false out of the graph, with all that was built on it. */
final class GraphCut {
  /**
   * Keyframes are linked to others up to this many edges away, which is how far a fault spreads.
   */
  private static final int REACH = LinkSettings.DEFAULT.hops();

  private final MapState map;

  GraphCut(MapState map) {
    this.map = map;
  }

  /** Removes a step and the edges that span it. Unless a loop holds the two sides, they part. */
  void atStep(Edge step) {
    Set<Integer> before = alongThePath(step.from(), step);
    Set<Integer> after = alongThePath(step.to(), step);
    separate(before, after, step.to());
  }

  /** Removes a loop, and the edges that were found by way of it. A merge that it made is undone. */
  void atLoop(Edge loop) {
    if (map.edge(loop.from(), loop.to()).isPresent()) {
      separate(alongThePath(loop.from(), loop), alongThePath(loop.to(), loop), loop.to());
    }
  }

  /** Removes a keyframe, if its parent has an edge to each of its children to take its place. */
  void bypass(int id) {
    List<Edge> steps =
        Arrays.stream(map.neighbours().get(id))
            .mapToObj(other -> map.edge(id, other).orElseThrow())
            .filter(edge -> edge.kind() == Edge.Kind.ODOMETRY)
            .toList();
    Optional<Integer> parent =
        steps.stream().filter(edge -> edge.to() == id).map(Edge::from).findFirst();
    List<Integer> children =
        steps.stream().filter(edge -> edge.from() == id).map(Edge::to).toList();
    List<Edge> bridges =
        children.stream()
            .flatMap(child -> parent.flatMap(it -> map.edge(it, child)).stream())
            .toList();
    if (parent.isPresent() ? bridges.size() == children.size() : children.size() == 1) {
      map.removeKeyframe(id);
      bridges.forEach(
          edge ->
              map.join(
                  new Edge(
                      edge.from(),
                      edge.to(),
                      Edge.Kind.ODOMETRY,
                      edge.measurement(),
                      edge.information(),
                      edge.landmarks())));
    }
  }

  private void separate(Set<Integer> one, Set<Integer> other, int inOther) {
    for (Edge edge : map.edges()) {
      if ((one.contains(edge.from()) && other.contains(edge.to()))
          || (other.contains(edge.from()) && one.contains(edge.to()))) {
        map.removeEdge(edge.from(), edge.to());
      }
    }
    Set<Integer> part = map.around(inOther, map.nodes().size());
    if (Collections.disjoint(part, one)) {
      map.split(part);
    }
  }

  /** The keyframes a few steps of the camera from one, without crossing {@code cut}. */
  private Set<Integer> alongThePath(int start, Edge cut) {
    List<int[]> steps = new ArrayList<>();
    for (int id = 0; id < map.neighbours().size(); id++) {
      int own = id;
      steps.add(
          Arrays.stream(map.neighbours().get(id))
              .filter(
                  other ->
                      map.edge(own, other)
                          .filter(
                              edge ->
                                  edge.kind() == Edge.Kind.ODOMETRY
                                      && !(edge.from() == cut.from() && edge.to() == cut.to()))
                          .isPresent())
              .toArray());
    }
    return Neighbourhood.of(steps, start, 2 * REACH);
  }
}
