package org.semidense.tracking.mask;

import java.util.Arrays;
import org.semidense.core.image.Image;

/**
 * How well each cell's gradients keep their place over a series of views. Gradients are shortened
 * to about length 1, so the light does not matter, and a faint outline outlasts bright reflections.
 *
 * <p>With m a pixel's running mean gradient, Q the running mean of {@code g g^T}, and w the sum of
 * the views' squared weights, {@code (m m^T - w Q) / (1 - w)} is the mean product of two different
 * views. Summed over a cell, it is near Q where the picture is fixed, and near 0 where it flows.
 */
final class Persistence {
  /** A cell's side in pixels. */
  static final int CELL = 8;

  /** In grey levels a pixel, squared. A gradient this weak is shortened to 0.7. */
  private static final float NOISE = 9;

  /** A cell with a smaller sum of squared gradients is blank. */
  private static final float LEAST_ENERGY = 0.2f * CELL * CELL;

  /** Between two views, and on average between all, for a cell to count as the same. */
  private static final float LEAST_CORRELATION = 0.5f;

  /** About how many views are remembered. */
  private static final int MEMORY = 20;

  /** What a cell shows in two views, or in many. */
  enum Likeness {
    BLANK,
    CHANGED,
    /** An edge in the same place. It may have slid along itself, as a road's markings do. */
    SAME_EDGE,
    /** Detail in the same place both across and down, which therefore has not moved. */
    SAME_DETAIL
  }

  final int columns;
  final int rows;

  // Gradients as u, v for each pixel, cell after cell.
  private float[] offered;
  private float[] last;
  private final float[] mean;

  /** Q's uu, uv and vv for each cell. */
  private final float[] energy;

  private float squaredWeights;
  private int views;

  Persistence(int width, int height) {
    columns = width / CELL;
    rows = height / CELL;
    mean = new float[2 * CELL * CELL * columns * rows];
    offered = mean.clone();
    last = mean.clone();
    energy = new float[3 * columns * rows];
  }

  int views() {
    return views;
  }

  /** How each cell of an image compares with the last view. It does not tell edges from detail. */
  Likeness[] offer(Image image) {
    Likeness[] cells = new Likeness[columns * rows];
    Arrays.setAll(cells, cell -> offer(image, cell));
    return cells;
  }

  private Likeness offer(Image image, int cell) {
    readCell(image, cell);
    float now = 0;
    float before = 0;
    float shared = 0;
    for (int i = start(cell), end = start(cell + 1); i < end; i++) {
      now += offered[i] * offered[i];
      before += last[i] * last[i];
      shared += offered[i] * last[i];
    }
    boolean same = shared > LEAST_CORRELATION * (now + before) / 2;
    return now < LEAST_ENERGY ? Likeness.BLANK : same ? Likeness.SAME_EDGE : Likeness.CHANGED;
  }

  /** Makes the offered image a view, and tells what each cell has shown over the views. */
  Likeness[] accept() {
    float[] taken = offered;
    offered = last;
    last = taken;
    float weight = 1f / Math.min(++views, MEMORY);
    squaredWeights = (1 - weight) * (1 - weight) * squaredWeights + weight * weight;
    Likeness[] cells = new Likeness[columns * rows];
    Arrays.setAll(cells, cell -> accept(cell, weight));
    return cells;
  }

  private Likeness accept(int cell, float weight) {
    for (int i = start(cell), end = start(cell + 1); i < end; i++) {
      mean[i] += weight * (last[i] - mean[i]);
    }
    float[] own = sumProducts(last, cell);
    float[] lasting = sumProducts(mean, cell);
    for (int k = 0; k < 3; k++) {
      energy[3 * cell + k] += weight * (own[k] - energy[3 * cell + k]);
      lasting[k] -=
          (squaredWeights + LEAST_CORRELATION * (1 - squaredWeights)) * energy[3 * cell + k];
    }
    boolean blank = energy[3 * cell] + energy[3 * cell + 2] < LEAST_ENERGY;
    return blank ? Likeness.BLANK : likeness(lasting);
  }

  /** The correlation holds in every direction if what exceeds it is positive definite. */
  private static Likeness likeness(float[] excess) {
    float trace = excess[0] + excess[2];
    float half = (excess[0] - excess[2]) / 2;
    if (trace <= 0) {
      return Likeness.CHANGED;
    }
    double least = trace / 2 - Math.sqrt(half * half + excess[1] * excess[1]);
    return least > 0.1 * trace ? Likeness.SAME_DETAIL : Likeness.SAME_EDGE;
  }

  private void readCell(Image image, int cell) {
    Arrays.fill(offered, start(cell), start(cell + 1), 0);
    int left = cell % columns * CELL;
    int top = cell / columns * CELL;
    for (int y = Math.max(1, top); y < Math.min(top + CELL, image.height() - 1); y++) {
      for (int x = Math.max(1, left); x < Math.min(left + CELL, image.width() - 1); x++) {
        float u = image.gradientU(y * image.width() + x);
        float v = image.gradientV(y * image.width() + x);
        float shrink = 1 / (float) Math.sqrt(u * u + v * v + NOISE);
        if (shrink > 0) {
          int i = start(cell) + 2 * ((y - top) * CELL + x - left);
          offered[i] = u * shrink;
          offered[i + 1] = v * shrink;
        }
      }
    }
  }

  private static float[] sumProducts(float[] gradients, int cell) {
    float uu = 0;
    float uv = 0;
    float vv = 0;
    for (int i = start(cell), end = start(cell + 1); i < end; i += 2) {
      uu += gradients[i] * gradients[i];
      uv += gradients[i] * gradients[i + 1];
      vv += gradients[i + 1] * gradients[i + 1];
    }
    return new float[] {uu, uv, vv};
  }

  private static int start(int cell) {
    return 2 * CELL * CELL * cell;
  }
}
