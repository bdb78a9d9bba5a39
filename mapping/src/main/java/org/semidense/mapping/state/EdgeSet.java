package org.semidense.mapping.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.semidense.core.map.Edge;

/** The graph's edges in the order in which they came, at most one between two keyframes. */
final class EdgeSet {
  private static final int[] NOBODY = new int[0];

  /** A list, since each snapshot copies it. */
  private final List<Edge> edges = new ArrayList<>();

  private final Map<Long, Integer> places = new HashMap<>();

  /** By id. Snapshots share the arrays, so none is changed in place. */
  private final List<int[]> neighbours = new ArrayList<>();

  EdgeSet copy() {
    EdgeSet copy = new EdgeSet();
    copy.edges.addAll(edges);
    copy.places.putAll(places);
    copy.neighbours.addAll(neighbours);
    return copy;
  }

  void makeRoomFor(int keyframe) {
    while (neighbours.size() <= keyframe) {
      neighbours.add(NOBODY);
    }
  }

  List<Edge> all() {
    return List.copyOf(edges);
  }

  List<int[]> neighbours() {
    return neighbours;
  }

  Optional<Edge> between(int one, int other) {
    return Optional.ofNullable(places.get(key(one, other))).map(edges::get);
  }

  /** Takes the place of the edge between the same keyframes, if there is one. */
  void put(Edge edge) {
    Integer place = places.putIfAbsent(key(edge.from(), edge.to()), edges.size());
    if (place != null) {
      edges.set(place, edge);
    } else {
      edges.add(edge);
      neighbours.set(edge.from(), with(neighbours.get(edge.from()), edge.to()));
      neighbours.set(edge.to(), with(neighbours.get(edge.to()), edge.from()));
    }
  }

  void remove(int one, int other) {
    Integer place = places.remove(key(one, other));
    if (place != null) {
      edges.remove(place.intValue());
      places.replaceAll((key, later) -> later > place ? later - 1 : later);
    }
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
