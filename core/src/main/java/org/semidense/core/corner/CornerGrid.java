package org.semidense.core.corner;

import java.util.ArrayList;
import java.util.List;
import org.semidense.core.image.Image;
import org.semidense.core.image.Pyramid;

/**
 * Spreads corners over an image: each free cell of a grid offers its best pixel by the smaller
 * eigenvalue of the structure tensor (Shi and Tomasi 1994).
 */
public final class CornerGrid {
  /** Corners are sought at half size, where noise and blur matter less. */
  private static final int LEVEL = 1;

  private static final int MARGIN = 5;

  /** The least mean squared gradient in the weakest direction, in (grey levels a pixel)^2. */
  private static final float MIN_STRENGTH = 2.5f;

  private final Image image;
  private final float leastRoundness;
  private final int cell;
  private final int columns;
  private final boolean[] taken;

  /** The tensor's three entries, summed from the corner of the cell's surroundings. */
  private final float[] sums;

  /**
   * A grid of about {@code cells} square cells. A corner's roundness is the smaller eigenvalue's
   * share of both: 0.5 for a cross, and near 0 on a line, however strong its jags are.
   */
  public CornerGrid(Pyramid pyramid, int cells, float leastRoundness) {
    this.leastRoundness = leastRoundness;
    image = pyramid.level(LEVEL);
    cell = Math.max(4, (int) Math.round(Math.sqrt((double) image.pixels().length / cells)));
    columns = image.width() / cell + 1;
    taken = new boolean[columns * (image.height() / cell + 1)];
    sums = new float[3 * (cell + 4) * (cell + 4)];
  }

  /** Marks the cell of a level-0 pixel, so that it offers no corner. */
  public void occupy(float u, float v) {
    taken[((int) v >> LEVEL) / cell * columns + ((int) u >> LEVEL) / cell] = true;
  }

  /** The corners of the free cells, as level-0 pixels {u, v}. */
  public List<float[]> corners() {
    List<float[]> corners = new ArrayList<>();
    for (int i = 0; i < taken.length; i++) {
      if (!taken[i]) {
        addBest(i % columns * cell, i / columns * cell, corners);
      }
    }
    return corners;
  }

  private void addBest(int cellX, int cellY, List<float[]> corners) {
    // A cell's first row and column are left out, or two cells would offer the same corner.
    int left = Math.max(cellX + 1, MARGIN);
    int top = Math.max(cellY + 1, MARGIN);
    int width = Math.min(cellX + cell, image.width() - MARGIN) - left;
    int height = Math.min(cellY + cell, image.height() - MARGIN) - top;
    if (width <= 0 || height <= 0 || !sumTensors(left - 2, top - 2, width + 4, height + 4)) {
      return;
    }
    int stride = 3 * (cell + 4);
    float best = MIN_STRENGTH * 25 * 4;
    int bestAt = -1;
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int i = y * stride + 3 * x;
        float xx = window(i, stride);
        float xy = window(i + 1, stride);
        float yy = window(i + 2, stride);
        float half = (xx - yy) / 2;
        float weakest = (xx + yy) / 2 - (float) Math.sqrt(half * half + xy * xy);
        if (weakest > best && weakest > leastRoundness * (xx + yy)) {
          best = weakest;
          bestAt = y * width + x;
        }
      }
    }
    if (bestAt >= 0) {
      int x = left + bestAt % width;
      int y = top + bestAt / width;
      corners.add(new float[] {x << LEVEL, y << LEVEL});
    }
  }

  private float window(int i, int stride) {
    return sums[i + 5 * stride + 15] - sums[i + 5 * stride] - sums[i + 15] + sums[i];
  }

  /** False where the cell touches masked pixels. */
  private boolean sumTensors(int left, int top, int width, int height) {
    float[] pixels = image.pixels();
    int row = image.width();
    int stride = 3 * (cell + 4);
    for (int y = 0; y < height; y++) {
      float xx = 0;
      float xy = 0;
      float yy = 0;
      for (int x = 0; x < width; x++) {
        int p = (top + y) * row + left + x;
        float gx = pixels[p + 1] - pixels[p - 1];
        float gy = pixels[p + row] - pixels[p - row];
        xx += gx * gx;
        xy += gx * gy;
        yy += gy * gy;
        int above = y * stride + 3 * (x + 1);
        sums[above + stride] = sums[above] + xx;
        sums[above + stride + 1] = sums[above + 1] + xy;
        sums[above + stride + 2] = sums[above + 2] + yy;
      }
      if (Float.isNaN(xy)) {
        return false;
      }
    }
    return true;
  }
}
