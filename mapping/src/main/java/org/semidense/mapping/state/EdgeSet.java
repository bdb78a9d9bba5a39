package org.semidense.mapping.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.semidense.core.map.Edge;

/** The graph's edges in the order in which they came, at most one between two keyframes. */
final class EdgeSet {
  private static final int[] NOBODY = new int[0];

  private final Map<Long, Edge> edges = new LinkedHashMap<>();

  /** By id. Snapshots share the arrays, so none is changed in place. */
  private final List<int[]> neighbours = new ArrayList<>();

  EdgeSet copy() {
    EdgeSet copy = new EdgeSet();
    copy.edges.putAll(edges);
    copy.neighbours.addAll(neighbours);
    return copy;
  }

  void makeRoomFor(int keyframe) {
    while (neighbours.size() <= keyframe) {
      neighbours.add(NOBODY);
    }
  }

  List<Edge> all() {
    return List.copyOf(edges.values());
  }

  List<int[]> neighbours() {
    return neighbours;
  }

  Optional<Edge> between(int one, int other) {
    return Optional.ofNullable(edges.get(key(one, other)));
  }

  /** Takes the place of the edge between the same keyframes, if there is one. */
  void put(Edge edge) {
    if (edges.put(key(edge.from(), edge.to()), edge) == null) {
      neighbours.set(edge.from(), with(neighbours.get(edge.from()), edge.to()));
      neighbours.set(edge.to(), with(neighbours.get(edge.to()), edge.from()));
    }
  }

  void remove(int one, int other) {
    edges.remove(key(one, other));
    neighbours.set(one, without(neighbours.get(one), other));
    neighbours.set(other, without(neighbours.get(other), one));
  }

  private static long key(int one, int other) {
    // The odd factor spreads the keys, whose hash would otherwise be the ids' small difference.
    return Math.min(one, other) * 0x1_9E37_79B1L + Math.max(one, other);
  }

  private static int[] with(int[] ids, int id) {
    int[] longer = Arrays.copyOf(ids, ids.length + 1);
    longer[ids.length] = id;
    return longer;
  }

  private static int[] without(int[] ids, int id) {
    return Arrays.stream(ids).filter(other -> other != id).toArray();
  }
}
