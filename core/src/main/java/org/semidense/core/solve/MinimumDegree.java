package org.semidense.core.solve;

import java.util.Arrays;
import java.util.PriorityQueue;

/**
 * A fill-reducing order for Cholesky: always eliminate the node with the fewest neighbours, which
 * joins those neighbours to each other (Tinney and Walker 1967). Ties go to the lowest index.
 */
final class MinimumDegree {
  /**
   * An elimination order.
   *
   * @param factorBlocks the entries of the triangular factor, counting hubs as joined to all
   */
  record Order(int[] nodes, long factorBlocks) {}

  private MinimumDegree() {}

  /** Orders a graph, given each node's neighbours in rising order. */
  static Order order(int[][] neighbours) {
    int size = neighbours.length;
    int[] nodes = new int[size];
    // A hub would end up last anyway, and keeping its neighbours up to date takes quadratic time.
    boolean[] gone = new boolean[size];
    int end = size;
    for (int node = size - 1; node >= 0; node--) {
      if (neighbours[node].length > 10 * Math.sqrt(size)) {
        gone[node] = true;
        nodes[--end] = node;
      }
    }
    int[] scratch = new int[size];
    int[][] graph = new int[size][];
    PriorityQueue<Long> queue = new PriorityQueue<>();
    for (int node = 0; node < size; node++) {
      graph[node] = union(neighbours[node], new int[0], node, gone, scratch);
      queue.add(key(graph[node], node));
    }
    long factorBlocks = 0;
    int next = 0;
    while (next < end) {
      long key = queue.remove();
      int node = (int) key;
      if (gone[node] || key != key(graph[node], node)) {
        continue;
      }
      gone[node] = true;
      nodes[next++] = node;
      int[] clique = graph[node];
      factorBlocks += 1L + clique.length + size - end;
      if (clique.length == end - next) {
        System.arraycopy(clique, 0, nodes, next, clique.length);
        break;
      }
      for (int other : clique) {
        graph[other] = union(graph[other], clique, other, gone, scratch);
        queue.add(key(graph[other], other));
      }
    }
    long rest = (long) size - next;
    return new Order(nodes, factorBlocks + rest * (rest + 1) / 2);
  }

  private static long key(int[] neighbours, int node) {
    return (long) neighbours.length << 32 | node;
  }

  /** Merges two rising lists, without {@code self} and without the nodes that are gone. */
  private static int[] union(int[] a, int[] b, int self, boolean[] gone, int[] scratch) {
    int count = 0;
    int i = 0;
    int j = 0;
    while (i < a.length || j < b.length) {
      int fromA = i < a.length ? a[i] : Integer.MAX_VALUE;
      int fromB = j < b.length ? b[j] : Integer.MAX_VALUE;
      int node = Math.min(fromA, fromB);
      i += node == fromA ? 1 : 0;
      j += node == fromB ? 1 : 0;
      if (node != self && !gone[node]) {
        scratch[count++] = node;
      }
    }
    return Arrays.copyOf(scratch, count);
  }
}
