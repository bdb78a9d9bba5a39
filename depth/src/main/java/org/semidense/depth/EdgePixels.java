package org.semidense.depth;

import java.util.Arrays;
import org.semidense.core.image.Image;

/**
 * Chooses the pixels that get a depth: gradient maxima across edges, with a limit for each region.
 */
final class EdgePixels {
  static final int MARGIN = 4;
  private static final int BLOCK = 32;
  private static final int MOST_PER_BLOCK = 80;

  /** In grey levels a pixel, squared. */
  private static final float LEAST_SQUARE = 12;

  /** A maximum may be this much lower than the pixels beside it, in squared gradient. */
  private static final float NEAR_MAXIMUM = 0.7f;

  private static final int BINS = 64;

  private EdgePixels() {}

  /** The chosen pixels as {@code y * width + x}, rising. */
  static int[] of(Image image, Image squaredGradient) {
    int width = image.width();
    int columns = width / BLOCK + 1;
    int[] chosen = new int[columns * (image.height() / BLOCK + 1) * MOST_PER_BLOCK];
    int[] maxima = new int[BLOCK * width];
    int count = 0;
    for (int top = MARGIN; top < image.height() - MARGIN; top += BLOCK) {
      int found = 0;
      for (int y = top; y < Math.min(top + BLOCK, image.height() - MARGIN); y++) {
        found = addMaxima(image, squaredGradient.pixels(), y, maxima, found);
      }
      count = keepStrongest(squaredGradient, maxima, found, chosen, count);
    }
    return Arrays.copyOf(chosen, count);
  }

  private static int addMaxima(Image image, float[] squares, int y, int[] maxima, int count) {
    int width = image.width();
    // No branches, since none could be predicted. First the steep pixels, then the maxima among
    // them.
    int steep = count;
    for (int i = y * width + MARGIN; i < (y + 1) * width - MARGIN; i++) {
      maxima[steep] = i;
      steep += isNegative(LEAST_SQUARE - squares[i]);
    }
    for (int k = count; k < steep; k++) {
      int i = maxima[k];
      int across =
          width
              + (1 - width)
                  * isNegative(Math.abs(image.gradientV(i)) - Math.abs(image.gradientU(i)));
      float room = squares[i] - NEAR_MAXIMUM * Math.max(squares[i - across], squares[i + across]);
      maxima[count] = i;
      count += Float.isNaN(room) ? 0 : 1 - isNegative(room);
    }
    return count;
  }

  /** 1 or 0; either for NaN. */
  private static int isNegative(float value) {
    return Float.floatToRawIntBits(value) >>> 31;
  }

  private static int keepStrongest(
      Image squares, int[] maxima, int found, int[] chosen, int count) {
    int width = squares.width();
    int[] room = new int[(width / BLOCK + 1) * BINS];
    int[] slots = new int[found];
    for (int i = 0; i < found; i++) {
      slots[i] = maxima[i] % width / BLOCK * BINS + bin(squares.pixels()[maxima[i]]);
      room[slots[i]]++;
    }
    for (int block = 0; block < room.length; block += BINS) {
      int left = MOST_PER_BLOCK;
      for (int slot = block + BINS - 1; slot >= block; slot--) {
        room[slot] = Math.min(room[slot], left);
        left -= room[slot];
      }
    }
    for (int i = 0; i < found; i++) {
      if (room[slots[i]]-- > 0) {
        chosen[count++] = maxima[i];
      }
    }
    return count;
  }

  /** Four bins an octave from 8 up, read off the float's bits. */
  private static int bin(float square) {
    return Math.min(BINS - 1, (Float.floatToRawIntBits(square) >> 21) - (130 << 2));
  }
}
