package org.semidense.core.photometric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.semidense.core.image.Image;
import org.semidense.core.image.Lanes;
import org.semidense.core.image.Pyramid;

/**
 * The pixels of a keyframe that stand for it, each as {@code y * width + x} on its level.
 *
 * @param tracked for each level, the steepest pixel of each cell of a grid
 * @param landmarks on level 0, the most corner-like tracked pixel of each cell of a coarser grid
 */
public record KeyPixels(List<Tracked> tracked, int[] landmarks) {
  /** One level's pixels, with what a {@link PointSet} needs of the image at each. */
  public record Tracked(int[] pixels, float[] intensity, float[] gradientU, float[] gradientV) {
    static Tracked in(Image image, int[] pixels) {
      int n = Lanes.padded(pixels.length);
      Tracked read = new Tracked(pixels, new float[n], new float[n], new float[n]);
      for (int i = 0; i < pixels.length; i++) {
        read.intensity[i] = image.pixels()[pixels[i]];
        read.gradientU[i] = image.gradientU(pixels[i]);
        read.gradientV[i] = image.gradientV(pixels[i]);
      }
      return read;
    }
  }

  private static final int[] CELLS = {3000, 1600, 1200, 1000, 1000};
  private static final int LANDMARK_CELLS = 560;

  /** In grey levels a pixel, squared. Below it, the gradient is mostly noise. */
  private static final float LEAST_SQUARED_GRADIENT = 9;

  private static final int PATCH_MARGIN = 7;

  /** Enough for a row or a column within a cell. */
  private static final int PLACE_BITS = 5;

  /** {@code squaredGradient} is that of level 0, which the caller needs too. */
  public static KeyPixels of(Pyramid pyramid, Image squaredGradient) {
    List<Tracked> tracked = tracked(pyramid, squaredGradient);
    return new KeyPixels(tracked, corners(pyramid.level(0), tracked.get(0).pixels()));
  }

  /** For a keyframe whose landmarks were chosen before. */
  public static KeyPixels of(Pyramid pyramid, int[] landmarks) {
    return new KeyPixels(tracked(pyramid, pyramid.level(0).squaredGradient()), landmarks);
  }

  private static List<Tracked> tracked(Pyramid pyramid, Image squaredGradient) {
    List<Tracked> tracked = new ArrayList<>();
    for (int level = 0; level < Pyramid.LEVELS; level++) {
      Image image = pyramid.level(level);
      Image squares = level == 0 ? squaredGradient : image.squaredGradient();
      tracked.add(Tracked.in(image, steepest(squares, CELLS[level])));
    }
    return List.copyOf(tracked);
  }

  private static int cellSize(Image image, int cells) {
    return Math.max(1, (int) Math.round(Math.sqrt((double) image.pixels().length / cells)));
  }

  private static int[] steepest(Image squares, int cells) {
    int cell = cellSize(squares, cells);
    int[] chosen = new int[(squares.width() / cell + 1) * (squares.height() / cell + 1)];
    int count = 0;
    for (int top = 1; top < squares.height() - 1; top += cell) {
      for (int left = 1; left < squares.width() - 1; left += cell) {
        int pixel = steepestIn(squares, left, top, cell);
        if (pixel >= 0) {
          chosen[count++] = pixel;
        }
      }
    }
    return Arrays.copyOf(chosen, count);
  }

  private static int steepestIn(Image squares, int left, int top, int cell) {
    float[] values = squares.pixels();
    int across = Math.min(cell, squares.width() - 1 - left);
    int down = Math.min(cell, squares.height() - 1 - top);
    int best = 0;
    for (int y = 0; y < down; y++) {
      int from = (top + y) * squares.width() + left;
      for (int x = 0; x < across; x++) {
        best = Math.max(best, rank(values[from + x]) | (y << PLACE_BITS) | x);
      }
    }
    int place = (1 << PLACE_BITS) - 1;
    return best < rank(LEAST_SQUARED_GRADIENT)
        ? -1
        : (top + ((best >> PLACE_BITS) & place)) * squares.width() + left + (best & place);
  }

  /** Sorts as a square does, with its low bits left for a place. NaN overflows, and comes last. */
  private static int rank(float square) {
    return (Float.floatToRawIntBits(square) + (1 << 23)) & -(1 << (2 * PLACE_BITS));
  }

  private static int[] corners(Image image, int[] candidates) {
    int cell = Math.max(10, cellSize(image, LANDMARK_CELLS));
    int columns = image.width() / cell + 1;
    float[] scores = new float[columns * (image.height() / cell + 1)];
    int[] chosen = new int[scores.length];
    for (int pixel : candidates) {
      int x = pixel % image.width();
      int y = pixel / image.width();
      if (Math.min(Math.min(x, image.width() - 1 - x), Math.min(y, image.height() - 1 - y))
          >= PATCH_MARGIN) {
        float score = cornerness(image, pixel);
        int i = y / cell * columns + x / cell;
        if (score > scores[i]) {
          scores[i] = score;
          chosen[i] = pixel;
        }
      }
    }
    int count = 0;
    for (int pixel : chosen) {
      if (pixel > 0) {
        chosen[count++] = pixel;
      }
    }
    return Arrays.copyOf(chosen, count);
  }

  /**
   * The structure tensor's smaller eigenvalue, with a little of the larger, so that edges count.
   */
  private static float cornerness(Image image, int pixel) {
    float[] p = image.pixels();
    int width = image.width();
    float uu = 0;
    float uv = 0;
    float vv = 0;
    for (int row = pixel - 2 * width; row <= pixel + 2 * width; row += width) {
      for (int i = row - 2; i <= row + 2; i++) {
        float across = p[i + 1] - p[i - 1];
        float down = p[i + width] - p[i - width];
        uu += across * across;
        uv += across * down;
        vv += down * down;
      }
    }
    return uu + vv - 0.97f * (float) Math.sqrt((uu - vv) * (uu - vv) + 4 * uv * uv);
  }
}
