package org.semidense.core.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.semidense.core.image.Image;

/**
 * Finds well-spread corners by Beaudet's measure, the determinant of the Hessian. It survives blur,
 * and needs only the smoothed image that the descriptors need anyway.
 */
final class Corners {
  /** In grey levels squared. Sensor noise stays below this after smoothing. */
  private static final float WEAKEST = 0.5f;

  /** Each of this many cells gives its best corner before any gives its second. */
  private static final int CELLS = 40;

  private Corners() {}

  /** A corner's pixel, and the same place to a fraction of a pixel. */
  record Corner(int column, int row, float x, float y) {}

  /** The 5x5 binomial blur, but for two pixels along the border. */
  static Image smoothed(Image image) {
    int width = image.width();
    float[] in = image.pixels();
    float[] out = in.clone();
    float[] line = new float[width];
    for (int y = 2; y < image.height() - 2; y++) {
      blurRow(in, y * width, line, out);
    }
    return new Image(width, image.height(), out);
  }

  private static void blurRow(float[] in, int start, float[] line, float[] out) {
    int width = line.length;
    for (int x = 0; x < width; x++) {
      int i = start + x;
      line[x] =
          in[i - 2 * width] + in[i + 2 * width] + 4 * (in[i - width] + in[i + width]) + 6 * in[i];
    }
    for (int x = 2; x < width - 2; x++) {
      out[start + x] =
          (line[x - 2] + line[x + 2] + 4 * (line[x - 1] + line[x + 1]) + 6 * line[x]) * (1f / 256);
    }
  }

  /** At most {@code most} corners, at least {@code margin} (3 or more) pixels from the border. */
  static List<Corner> find(Image smooth, int margin, int most) {
    int width = smooth.width();
    int height = smooth.height();
    float[] response = new float[width * height];
    for (int y = margin - 1; y <= height - margin; y++) {
      respond(smooth.pixels(), width, y * width + margin - 1, (y + 1) * width - margin, response);
    }
    // A peak is its strength's bits above its pixel, so that peaks sort by strength.
    long[] peaks = new long[(width + 1) * (height + 1) / 4];
    int[] maxima = new int[width];
    int count = 0;
    for (int y = margin; y < height - margin; y++) {
      int found = maxima(response, y * width + margin, (y + 1) * width - margin, maxima);
      count = addPeaks(response, width, maxima, found, peaks, count);
    }
    Arrays.sort(peaks, 0, count);
    spread(peaks, count, width, height);
    List<Corner> corners = new ArrayList<>();
    for (int k = count - 1; k >= Math.max(0, count - most); k--) {
      int i = (int) peaks[k];
      int column = i % width;
      int row = i / width;
      corners.add(
          new Corner(
              column, row, column + summit(response, i, 1), row + summit(response, i, width)));
    }
    return corners;
  }

  private static void respond(float[] p, int width, int first, int last, float[] response) {
    int down = 2 * width;
    for (int i = first; i <= last; i++) {
      float xx = p[i - 2] + p[i + 2] - 2 * p[i];
      float yy = p[i - down] + p[i + down] - 2 * p[i];
      float xy = p[i - width - 1] + p[i + width + 1] - p[i - width + 1] - p[i + width - 1];
      response[i] = Math.abs(xx * yy - xy * xy) * (1f / 4);
    }
  }

  private static int addPeaks(
      float[] r, int width, int[] maxima, int found, long[] peaks, int count) {
    for (int k = 0; k < found; k++) {
      int i = maxima[k];
      float v = r[i];
      if (v > WEAKEST
          && v > r[i - 1]
          && v >= r[i + 1]
          && v > r[i - width]
          && v >= r[i + width]
          && v > r[i - width - 1]
          && v > r[i - width + 1]
          && v >= r[i + width - 1]
          && v >= r[i + width + 1]) {
        peaks[count++] = (long) Float.floatToRawIntBits(v) << 32 | i;
      }
    }
    return count;
  }

  /** The row's own peaks, with no branch to mispredict: a response's bits sort as it does. */
  private static int maxima(float[] response, int first, int end, int[] maxima) {
    int weakest = Float.floatToRawIntBits(WEAKEST);
    int found = 0;
    for (int i = first; i < end; i++) {
      int own = Float.floatToRawIntBits(response[i]);
      int left = Float.floatToRawIntBits(response[i - 1]);
      int right = Float.floatToRawIntBits(response[i + 1]);
      maxima[found] = i;
      found += ((weakest - own) & (left - own) & ~(own - right)) >>> 31;
    }
    return found;
  }

  /** Weakens each peak by its rank in its cell, so that one busy region cannot take them all. */
  private static void spread(long[] peaks, int count, int width, int height) {
    int cell = (int) Math.sqrt((double) width * height / CELLS) + 1;
    int across = width / cell + 1;
    int[] taken = new int[across * (height / cell + 1)];
    for (int k = count - 1; k >= 0; k--) {
      int i = (int) peaks[k];
      int rank = ++taken[i / width / cell * across + i % width / cell];
      float strength = Float.intBitsToFloat((int) (peaks[k] >> 32)) / ((float) rank * rank);
      peaks[k] = (long) Float.floatToRawIntBits(strength) << 32 | i;
    }
    Arrays.sort(peaks, 0, count);
  }

  /** The offset of the top of the parabola through a peak and its two neighbours. */
  private static float summit(float[] response, int i, int stride) {
    float before = response[i - stride];
    float after = response[i + stride];
    return 0.5f * (after - before) / ((response[i] - before) + (response[i] - after));
  }
}
