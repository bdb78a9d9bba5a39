package org.semidense.engine.mask;

import org.semidense.core.image.Image;

/** How one square cell of the picture compares between two frames, whatever their exposures. */
enum Likeness {
  /** One of them shows nothing there. */
  BLANK,
  CHANGED,

  /** An edge in the same place. It may have slid along itself, as a road's markings do. */
  SAME_EDGE,

  /** Detail in the same place both across and down, which therefore has not moved. */
  SAME_DETAIL;

  /** A cell's side in pixels. */
  static final int CELL = 8;

  /** Sums over a cell of squared gradients, in grey levels a pixel. Less than this is noise. */
  private static final double LEAST_ENERGY = 4 * CELL * CELL;

  private static final double LEAST_CORRELATION = 0.6;

  /** The cells of two images of one size, row by row. A partial cell at the rim is left out. */
  static Likeness[] between(Image one, Image other) {
    int columns = one.width() / CELL;
    Likeness[] cells = new Likeness[columns * (one.height() / CELL)];
    for (int i = 0; i < cells.length; i++) {
      int left = i % columns * CELL;
      int top = i / columns * CELL;
      cells[i] =
          of(
              Products.of(one, one, left, top),
              Products.of(other, other, left, top),
              Products.of(one, other, left, top));
    }
    return cells;
  }

  private static Likeness of(Products one, Products other, Products shared) {
    if (Math.min(one.trace(), other.trace()) < LEAST_ENERGY) {
      return BLANK;
    }
    // The correlation holds in every direction if what exceeds it is positive definite.
    double ratio = Math.sqrt(other.trace() / one.trace());
    Products excess =
        shared
            .minus(one, LEAST_CORRELATION * ratio / 2)
            .minus(other, LEAST_CORRELATION / ratio / 2);
    if (excess.trace() <= 0) {
      return CHANGED;
    }
    return excess.leastEigenvalue() > 0.1 * excess.trace() ? SAME_DETAIL : SAME_EDGE;
  }

  /** The symmetric part of the sum of {@code g h^T} over a cell, for two images' gradients. */
  private record Products(double uu, double uv, double vv) {
    static Products of(Image g, Image h, int left, int top) {
      float uu = 0;
      float uv = 0;
      float vv = 0;
      for (int y = Math.max(1, top); y < Math.min(top + CELL, g.height() - 1); y++) {
        for (int x = Math.max(1, left); x < Math.min(left + CELL, g.width() - 1); x++) {
          int i = y * g.width() + x;
          uu += g.gradientU(i) * h.gradientU(i);
          uv += g.gradientU(i) * h.gradientV(i) + g.gradientV(i) * h.gradientU(i);
          vv += g.gradientV(i) * h.gradientV(i);
        }
      }
      return new Products(uu, uv / 2, vv);
    }

    double trace() {
      return uu + vv;
    }

    double leastEigenvalue() {
      return trace() / 2 - Math.hypot((uu - vv) / 2, uv);
    }

    Products minus(Products other, double factor) {
      return new Products(uu - factor * other.uu, uv - factor * other.uv, vv - factor * other.vv);
    }
  }
}
