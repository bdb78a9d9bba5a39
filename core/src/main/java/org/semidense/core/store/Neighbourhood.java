package org.semidense.core.store;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Walks the keyframe graph. */
public final class Neighbourhood {
  private Neighbourhood() {}

  /**
   * The keyframes at most {@code hops} edges from {@code start}, itself included, nearest first.
   */
  public static Set<Integer> of(List<int[]> neighbours, int start, int hops) {
    Set<Integer> reached = new LinkedHashSet<>(List.of(start));
    List<Integer> frontier = List.of(start);
    for (int hop = 0; hop < hops; hop++) {
      List<Integer> next = new ArrayList<>();
      for (int id : frontier) {
        for (int neighbour : neighbours.get(id)) {
          if (reached.add(neighbour)) {
            next.add(neighbour);
          }
        }
      }
      frontier = next;
    }
    return reached;
  }
}
