package org.semidense.core.solve;

import java.util.Arrays;

/** The upper triangle of a symmetric matrix of equal square blocks, stored by block row. */
final class BlockMatrix {
  private final int blockSize;
  private final int[][] columns;
  private final double[][][] values;
  private final int[] counts;
  private int storedBlocks;

  /** Starts with zero blocks on the diagonal. */
  BlockMatrix(int size, int blockSize) {
    this.blockSize = blockSize;
    columns = new int[size][4];
    values = new double[size][4][];
    counts = new int[size];
    for (int row = 0; row < size; row++) {
      insert(row, 0, row);
    }
  }

  /** In blocks. */
  int size() {
    return counts.length;
  }

  int blockSize() {
    return blockSize;
  }

  int storedBlocks() {
    return storedBlocks;
  }

  /** How many blocks a row has. They are in rising column order, so the diagonal one is first. */
  int count(int row) {
    return counts[row];
  }

  int columnAt(int row, int entry) {
    return columns[row][entry];
  }

  double[] blockAt(int row, int entry) {
    return values[row][entry];
  }

  double[] block(int row, int column) {
    if (row > column || column >= size()) {
      throw new IllegalArgumentException(
          "Block (" + row + ", " + column + ") is not in the upper triangle of " + size());
    }
    int entry = Arrays.binarySearch(columns[row], 0, counts[row], column);
    if (entry < 0) {
      entry = -entry - 1;
      insert(row, entry, column);
    }
    return values[row][entry];
  }

  void clear() {
    for (int row = 0; row < size(); row++) {
      for (int entry = 0; entry < counts[row]; entry++) {
        Arrays.fill(values[row][entry], 0);
      }
    }
  }

  /** For each block row, the others that it shares a block with, in rising order. */
  int[][] neighbours() {
    int[] degrees = new int[size()];
    for (int row = 0; row < size(); row++) {
      for (int entry = 1; entry < counts[row]; entry++) {
        degrees[row]++;
        degrees[columns[row][entry]]++;
      }
    }
    int[][] neighbours = new int[size()][];
    Arrays.setAll(neighbours, row -> new int[degrees[row]]);
    int[] filled = new int[size()];
    for (int row = 0; row < size(); row++) {
      for (int entry = 1; entry < counts[row]; entry++) {
        int column = columns[row][entry];
        neighbours[row][filled[row]++] = column;
        neighbours[column][filled[column]++] = row;
      }
    }
    return neighbours;
  }

  private void insert(int row, int entry, int column) {
    int count = counts[row]++;
    if (count == columns[row].length) {
      columns[row] = Arrays.copyOf(columns[row], 2 * count);
      values[row] = Arrays.copyOf(values[row], 2 * count);
    }
    System.arraycopy(columns[row], entry, columns[row], entry + 1, count - entry);
    System.arraycopy(values[row], entry, values[row], entry + 1, count - entry);
    columns[row][entry] = column;
    values[row][entry] = new double[blockSize * blockSize];
    storedBlocks++;
  }
}
