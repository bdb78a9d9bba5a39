package org.semidense.core.graph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.PriorityQueue;

/**
 * A tree through each connected part of a graph, rooted at its fixed poses, or at its lowest index
 * if it has none. It prefers edges between close indices, so it follows the camera's path.
 */
final class SpanningForest {
  private record Branch(int parent, int child) implements Comparable<Branch> {
    @Override
    public int compareTo(Branch other) {
      int bySpan = Integer.compare(Math.abs(child - parent), Math.abs(other.child - other.parent));
      return bySpan != 0 ? bySpan : Integer.compare(child, other.child);
    }
  }

  private final List<List<Integer>> neighbours = new ArrayList<>();
  private final PriorityQueue<Branch> frontier = new PriorityQueue<>();
  private final BitSet reached = new BitSet();
  private final int[] parents;
  private final int[] children;
  private int count;

  SpanningForest(int poses, List<? extends Constraint<?>> constraints, BitSet fixed) {
    parents = new int[poses];
    children = new int[poses];
    for (int pose = 0; pose < poses; pose++) {
      neighbours.add(new ArrayList<>());
    }
    for (Constraint<?> constraint : constraints) {
      neighbours.get(constraint.from()).add(constraint.to());
      neighbours.get(constraint.to()).add(constraint.from());
    }
    fixed.stream().forEach(this::reach);
    grow();
    for (int root = reached.nextClearBit(0); root < poses; root = reached.nextClearBit(root)) {
      reach(root);
      grow();
    }
  }

  /** How many poses are not roots. They are numbered so that parents come before children. */
  int branches() {
    return count;
  }

  int parent(int branch) {
    return parents[branch];
  }

  int child(int branch) {
    return children[branch];
  }

  private void reach(int pose) {
    reached.set(pose);
    for (int other : neighbours.get(pose)) {
      if (!reached.get(other)) {
        frontier.add(new Branch(pose, other));
      }
    }
  }

  private void grow() {
    while (!frontier.isEmpty()) {
      Branch branch = frontier.remove();
      if (!reached.get(branch.child)) {
        parents[count] = branch.parent;
        children[count++] = branch.child;
        reach(branch.child);
      }
    }
  }
}
