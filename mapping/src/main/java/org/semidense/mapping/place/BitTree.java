package org.semidense.mapping.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A binary search tree over one word of the descriptors, grown as they arrive (Schlegel and
 * Grisetti 2018). A full leaf splits on the bit that divides it most evenly, so a look-up reads one
 * small leaf however many descriptors there are.
 */
final class BitTree {
  /** The most entries in a leaf. */
  static final int LEAF = 32;

  /** The most bits in which a key that is found differs from the one sought. */
  private static final int FARTHEST = 14;

  /**
   * Two ints a node: the bit to test and the first of two children, or -1 and the leaf's number.
   */
  private int[] nodes = {-1, 0};

  private int nodeCount = 1;
  private final List<Leaf> leaves = new ArrayList<>(List.of(new Leaf()));

  private static final class Leaf {
    final long[] keys = new long[LEAF];
    final int[] entries = new int[LEAF];
    int size;

    void add(long key, int entry) {
      keys[size] = key;
      entries[size++] = entry;
    }
  }

  /** Writes the near entries of this key's leaf to {@code found}, and returns how many. */
  int find(long key, int[] found) {
    Leaf leaf = leafAt(descend(key));
    int count = 0;
    for (int k = 0; k < leaf.size; k++) {
      if (Long.bitCount(leaf.keys[k] ^ key) <= FARTHEST) {
        found[count++] = leaf.entries[k];
      }
    }
    return count;
  }

  /** Adds an entry, unless a whole leaf has its key already: so common a key names no place. */
  void add(long key, int entry) {
    int node = descend(key);
    if (leafAt(node).size == LEAF) {
      int bit = evenestBit(leafAt(node).keys, key);
      if (bit < 0) {
        return;
      }
      split(node, bit);
      node = descend(key);
    }
    leafAt(node).add(key, entry);
  }

  private int descend(long key) {
    int node = 0;
    while (nodes[node] >= 0) {
      node = nodes[node + 1] + 2 * (int) (key >>> nodes[node] & 1);
    }
    return node;
  }

  private Leaf leafAt(int node) {
    return leaves.get(nodes[node + 1]);
  }

  private void split(int node, int bit) {
    Leaf zeros = leafAt(node);
    Leaf ones = new Leaf();
    zeros.size = 0;
    for (int k = 0; k < LEAF; k++) {
      Leaf side = (zeros.keys[k] >>> bit & 1) == 0 ? zeros : ones;
      side.add(zeros.keys[k], zeros.entries[k]);
    }
    int firstChild = addLeafNode(nodes[node + 1]);
    addLeafNode(leaves.size());
    leaves.add(ones);
    nodes[node] = bit;
    nodes[node + 1] = firstChild;
  }

  private int addLeafNode(int leaf) {
    int node = 2 * nodeCount++;
    if (node == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * node);
    }
    nodes[node] = -1;
    nodes[node + 1] = leaf;
    return node;
  }

  /** Negative if all the keys are the same. */
  private static int evenestBit(long[] keys, long newKey) {
    int best = -1;
    int largestMinority = 0;
    for (int bit = 0; bit < Long.SIZE && largestMinority < LEAF / 2; bit++) {
      int ones = (int) (newKey >>> bit & 1);
      for (long key : keys) {
        ones += (int) (key >>> bit & 1);
      }
      int minority = Math.min(ones, LEAF + 1 - ones);
      if (minority > largestMinority) {
        largestMinority = minority;
        best = bit;
      }
    }
    return best;
  }
}
