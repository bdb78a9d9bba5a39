package org.semidense.mapping.place;

import java.util.Arrays;

/**
 * A binary search tree over one word of the descriptors, grown as they arrive (Schlegel and
 * Grisetti 2018). A full leaf splits on the bit that divides it most evenly, so a look-up reads one
 * small leaf however many descriptors there are.
 */
final class BitTree {
  /** The most entries in a leaf. */
  static final int LEAF = 32;

  /** The most bits in which a key that is found differs from the one sought. */
  static final int FARTHEST = 14;

  /** A fork is its first child's number times 64 plus the bit to test; a leaf is ~its number. */
  private int[] nodes = {~0};

  private int nodeCount = 1;
  private long[] keys = new long[LEAF];
  private int[] entries = new int[LEAF];
  private byte[] sizes = new byte[1];
  private int leafCount = 1;

  /** Takes an entry whose key is {@code distance} bits from key number {@code sought}. */
  interface Finds {
    void add(int sought, int entry, int distance);
  }

  /** Reports the near entries in each key's leaf. */
  void find(long[] sought, Finds finds) {
    int[] reached = descend(sought);
    for (int i = 0; i < sought.length; i++) {
      int leaf = ~nodes[reached[i]];
      for (int k = LEAF * leaf; k < LEAF * leaf + sizes[leaf]; k++) {
        int distance = Long.bitCount(keys[k] ^ sought[i]);
        if (distance <= FARTHEST) {
          finds.add(i, entries[k], distance);
        }
      }
    }
  }

  /**
   * Adds the keys as entries {@code firstEntry} and up. A key that fills a whole leaf already is
   * left out: so common a key names no place.
   */
  void add(long[] added, int firstEntry) {
    int[] reached = descend(added);
    for (int i = 0; i < added.length; i++) {
      int node = leafUnder(reached[i], added[i]);
      if (sizes[~nodes[node]] < LEAF || split(node, added[i])) {
        append(~nodes[leafUnder(node, added[i])], added[i], firstEntry + i);
      }
    }
  }

  /** Takes all the keys down together, so that their waits for memory overlap. */
  private int[] descend(long[] sought) {
    int[] reached = new int[sought.length];
    for (boolean moved = true; moved; ) {
      moved = false;
      for (int i = 0; i < sought.length; i++) {
        int fork = nodes[reached[i]];
        if (fork >= 0) {
          reached[i] = child(fork, sought[i]);
          moved = true;
        }
      }
    }
    return reached;
  }

  private int leafUnder(int node, long key) {
    while (nodes[node] >= 0) {
      node = child(nodes[node], key);
    }
    return node;
  }

  private static int child(int fork, long key) {
    return (fork >> 6) + (int) (key >>> (fork & 63) & 1);
  }

  private void append(int leaf, long key, int entry) {
    keys[LEAF * leaf + sizes[leaf]] = key;
    entries[LEAF * leaf + sizes[leaf]++] = entry;
  }

  /** Makes room for a key under a full leaf, if any bit tells the keys apart. */
  private boolean split(int node, long newKey) {
    int leaf = ~nodes[node];
    int bit = evenestBit(leaf, newKey);
    if (bit < 0) {
      return false;
    }
    if (leafCount == sizes.length) {
      int leaves = leafCount + leafCount / 4 + 16;
      sizes = Arrays.copyOf(sizes, leaves);
      keys = Arrays.copyOf(keys, LEAF * leaves);
      entries = Arrays.copyOf(entries, LEAF * leaves);
      nodes = Arrays.copyOf(nodes, 2 * leaves);
    }
    int sibling = leafCount++;
    sizes[leaf] = 0;
    for (int k = LEAF * leaf; k < LEAF * (leaf + 1); k++) {
      append((keys[k] >>> bit & 1) == 0 ? leaf : sibling, keys[k], entries[k]);
    }
    nodes[node] = nodeCount << 6 | bit;
    nodes[nodeCount++] = ~leaf;
    nodes[nodeCount++] = ~sibling;
    return true;
  }

  private int evenestBit(int leaf, long newKey) {
    int best = -1;
    int largestMinority = 0;
    for (int bit = 0; bit < Long.SIZE && largestMinority < LEAF / 2; bit++) {
      int ones = (int) (newKey >>> bit & 1);
      for (int k = LEAF * leaf; k < LEAF * (leaf + 1); k++) {
        ones += (int) (keys[k] >>> bit & 1);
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
