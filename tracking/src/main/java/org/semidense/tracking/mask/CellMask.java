package org.semidense.tracking.mask;

import java.util.BitSet;
import org.semidense.core.image.Pyramid;

/**
 * A part of the picture, as square cells of a grid. The last cells stand for the rim beyond them.
 *
 * @param cells row by row
 * @param side of a cell, in pixels of level 0
 */
record CellMask(BitSet cells, int columns, int rows, int side) {
  static final CellMask NONE = new CellMask(new BitSet(), 1, 1, 1);

  boolean isEmpty() {
    return cells.isEmpty();
  }

  double share() {
    return (double) cells.cardinality() / (columns * rows);
  }

  /** Makes these pixels NaN, on every level. */
  void hideIn(Pyramid pyramid) {
    for (int first = cells.nextSetBit(0); first >= 0; ) {
      int row = first / columns;
      int end = Math.min(cells.nextClearBit(first), (row + 1) * columns);
      pyramid.hide(
          first % columns * side,
          row * side,
          end % columns == 0 ? pyramid.level(0).width() : end % columns * side,
          row == rows - 1 ? pyramid.level(0).height() : (row + 1) * side);
      first = cells.nextSetBit(end);
    }
  }

  /** With the cells around it. */
  CellMask widened() {
    BitSet wider = new BitSet();
    for (int i = cells.nextSetBit(0); i >= 0; i = cells.nextSetBit(i + 1)) {
      int column = i % columns;
      for (int row = Math.max(0, i / columns - 1); row < Math.min(rows, i / columns + 2); row++) {
        wider.set(
            row * columns + Math.max(0, column - 1), row * columns + Math.min(columns, column + 2));
      }
    }
    return new CellMask(wider, columns, rows, side);
  }

  /** With the cells of {@code paths} that lead to it. These must include its own. */
  CellMask spreadOver(BitSet paths) {
    CellMask reached = this;
    for (int before = 0; reached.cells.cardinality() > before; ) {
      before = reached.cells.cardinality();
      reached = reached.widened();
      reached.cells.and(paths);
    }
    return reached;
  }

  /** With all that lies under it from {@code row} down, if it spans so many columns there. */
  CellMask filledBelow(int row, int leastColumns) {
    BitSet filled = (BitSet) cells.clone();
    for (int i = row * columns; i < (rows - 1) * columns; i++) {
      if (filled.get(i)) {
        filled.set(i + columns);
      }
    }
    int spanned = filled.get((rows - 1) * columns, rows * columns).cardinality();
    return spanned < leastColumns ? this : new CellMask(filled, columns, rows, side);
  }
}
