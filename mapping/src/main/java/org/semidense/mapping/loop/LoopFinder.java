package org.semidense.mapping.loop;

import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import org.semidense.core.image.Pyramid;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Edge;
import org.semidense.core.map.KeyframeCache;
import org.semidense.core.map.Overlap;
import org.semidense.mapping.align.Sim3Aligner;
import org.semidense.mapping.align.Sim3Measurement;
import org.semidense.mapping.refine.LinkSettings;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/** Finds a keyframe that is far away in the graph and yet shows the same place as a given one. */
final class LoopFinder {
  private static final double LEAST_OVERLAP = 0.45;

  /** In units of the scene's depth. */
  private static final double NEARBY = 0.5;

  /**
   * A loop edge from the earlier keyframe, and the share of the view that the two have in common.
   */
  record Loop(Edge edge, double overlap) {}

  private final MapState map;
  private final KeyframeCache<Pyramid> pyramids;
  private final Places places;

  LoopFinder(MapState map, KeyframeCache<Pyramid> pyramids, Places places) {
    this.map = map;
    this.pyramids = pyramids;
    this.places = places;
  }

  /** Tries appearance first, which no drift misleads, and then proximity. */
  Optional<Loop> find(Node node) {
    Set<Integer> near = map.around(node.id(), LinkSettings.DEFAULT.hops());
    for (int id : places.resembling(node.id(), id -> map.contains(id) && !near.contains(id))) {
      Optional<Loop> loop =
          places
              .queryFromCandidate(node.keyframe(), map.node(id).keyframe())
              .flatMap(guess -> verify(map.node(id), node, guess.inverse()));
      if (loop.isPresent()) {
        return loop;
      }
    }
    return map.nodes().stream()
        .filter(
            other ->
                other.keyframe().map() == node.keyframe().map()
                    && other.isFinished()
                    && other.pose().translation().distanceTo(node.pose().translation())
                        < NEARBY * node.pose().scale())
        .filter(
            other ->
                !near.contains(other.id())
                    && Overlap.of(other.keyframe(), node.keyframe()) >= LEAST_OVERLAP)
        .max(Comparator.comparingDouble(other -> Overlap.of(other.keyframe(), node.keyframe())))
        .flatMap(other -> verify(other, node, map.relative(other.id(), node.id())));
  }

  private Optional<Loop> verify(Node from, Node to, Sim3 guess) {
    Optional<Sim3Measurement> aligned =
        new Sim3Aligner(map.rows())
            .align(
                from.keyframe(),
                pyramids.of(from.keyframe()),
                to.keyframe(),
                pyramids.of(to.keyframe()),
                guess);
    return aligned.map(
        found ->
            new Loop(
                new Edge(
                    from.id(),
                    to.id(),
                    Edge.Kind.LOOP,
                    found.measurement(),
                    found.information(),
                    0),
                found.overlap()));
  }
}
