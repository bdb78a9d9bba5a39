package org.semidense.mapping.judge;

import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.semidense.core.map.Edge;
import org.semidense.mapping.refine.Misfit;
import org.semidense.mapping.state.MapState;

/**
 * The corners that join the keyframes before each one to it and all later ones. A step is held by
 * all of these, and not only by its own edge.
 */
final class Crossings {
  private final NavigableMap<Integer, Misfit> byKeyframe = new TreeMap<>();
  private final Misfit all;

  Crossings(MapState map, List<Edge> edges) {
    List<Misfit> misfits =
        edges.parallelStream().map(edge -> Misfit.between(map, edge.from(), edge.to())).toList();
    for (Edge edge : edges) {
      byKeyframe.put(Math.max(edge.from(), edge.to()), Misfit.NONE);
    }
    for (int i = 0; i < edges.size(); i++) {
      Edge edge = edges.get(i);
      Misfit own = misfits.get(i);
      byKeyframe
          .subMap(Math.min(edge.from(), edge.to()), false, Math.max(edge.from(), edge.to()), true)
          .replaceAll((id, sum) -> sum.plus(own));
    }
    all = misfits.stream().reduce(Misfit.NONE, Misfit::plus);
  }

  /** Of the whole map. */
  Misfit all() {
    return all;
  }

  /** Those of the edges that span a step. */
  Misfit at(Edge step) {
    return Objects.requireNonNull(byKeyframe.get(Math.max(step.from(), step.to())));
  }
}
