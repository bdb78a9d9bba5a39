package org.semidense.mapping.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.semidense.core.graph.Sim3Graph;
import org.semidense.core.image.Pyramid;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Edge;
import org.semidense.core.map.KeyframeCache;
import org.semidense.mapping.refine.EdgeMeasurer;
import org.semidense.mapping.refine.Linker;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/**
 * Closes loops and merges maps. One false loop ruins a map, so a loop that would move much has to
 * be found twice, and one that the solved graph disagrees with is dropped.
 */
public final class LoopCloser {
  /** Two poses agree within this distance on Sim3: radians, log scale, and units of the depth. */
  private static final double AGREEMENT = 0.12;

  /** The most that an edge may be bent by in the solved graph, in the same measure. */
  private static final double MOST_STRAIN = 0.2;

  /** A view shared to this degree merges two maps with no second opinion. */
  private static final double CERTAIN_OVERLAP = 0.65;

  /** How many keyframes a loop waits for a second. */
  private static final int PATIENCE = 4;

  private static final double STIFFENING = 1e6;

  private final MapState map;
  private final LoopFinder finder;
  private final Linker linker;
  private @Nullable Edge waiting;
  private int waited;

  public LoopCloser(MapState map, KeyframeCache<Pyramid> pyramids, Places places, Linker linker) {
    this.map = map;
    this.linker = linker;
    finder = new LoopFinder(map, pyramids, places);
  }

  /** Looks for a loop at a finished keyframe, and closes it. */
  public void consider(Node node) {
    if (++waited > PATIENCE) {
      waiting = null;
    }
    Optional<LoopFinder.Loop> found = finder.find(node);
    if (found.isEmpty()) {
      return;
    }
    Edge edge = found.get().edge();
    boolean merges = map.mapOf(edge.from()) != map.mapOf(edge.to());
    if (waiting != null && confirms(waiting, edge)) {
      close(List.of(waiting, edge));
    } else if (merges
        ? found.get().overlap() > CERTAIN_OVERLAP
        : edge.measurement().distanceTo(map.relative(edge.from(), edge.to())) < AGREEMENT) {
      close(List.of(edge));
    } else {
      waiting = edge;
      waited = 0;
    }
  }

  /** Whether going round by the first loop gives what the second measured. */
  private boolean confirms(Edge first, Edge second) {
    return first.to() != second.to()
        && map.mapOf(first.from()) == map.mapOf(second.from())
        && map.mapOf(first.to()) == map.mapOf(second.to())
        && map.relative(second.from(), first.from())
                .times(first.measurement())
                .times(map.relative(first.to(), second.to()))
                .distanceTo(second.measurement())
            < AGREEMENT;
  }

  /** Adds the loops and solves the graph, or if that tears it, changes nothing. */
  void close(List<Edge> loops) {
    waiting = null;
    Runnable undo = map.checkpoint();
    map.merge(loops.get(0));
    EdgeMeasurer.renewAll(map);
    List<Edge> edges = new ArrayList<>(map.edges());
    loops.forEach(loop -> edges.add(stiffened(loop)));
    List<Sim3> poses = Sim3Graph.optimize(map.poses(), edges);
    boolean torn =
        map.edges().stream()
            .anyMatch(edge -> edge.landmarks() > 0 && strain(edge, poses) > MOST_STRAIN);
    if (torn || loops.stream().anyMatch(loop -> strain(loop, poses) > AGREEMENT / 2)) {
      undo.run();
      return;
    }
    map.nodes().forEach(node -> map.move(node.id(), poses.get(node.id())));
    loops.forEach(map::join);
    for (Edge loop : loops) {
      linker.linkPair(map.node(loop.from()), map.node(loop.to()));
      linker.linkInto(map.node(loop.to()));
      linker.linkFrom(map.node(loop.to()));
    }
  }

  /**
   * With its own information a loop would give way, and a false one would leave no trace. Nor does
   * it get a loop's kernel, which would let go of so stiff an edge at the slightest residual.
   */
  private static Edge stiffened(Edge loop) {
    return new Edge(
        loop.from(),
        loop.to(),
        Edge.Kind.NEIGHBOUR,
        loop.measurement(),
        Arrays.stream(loop.information()).map(value -> STIFFENING * value).toArray(),
        loop.landmarks());
  }

  private static double strain(Edge edge, List<Sim3> poses) {
    return edge.measurement()
        .distanceTo(poses.get(edge.from()).inverse().times(poses.get(edge.to())));
  }
}
