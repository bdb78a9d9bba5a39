package org.semidense.core.feature;

import java.util.Random;
import org.semidense.core.image.Image;

/**
 * Oriented binary descriptors: 256 comparisons of brightness in a smoothed patch, turned towards
 * the patch's centroid of intensity (Calonder et al. 2010, Rublee et al. 2011).
 */
public final class Descriptors {
  /** Longs in a descriptor. */
  public static final int WORDS = 4;

  /** Of the patch, in pixels. */
  static final int RADIUS = 12;

  /** Directions in a full turn. */
  static final int DIRECTIONS = 64;

  private static final int BITS = 64 * WORDS;

  /** For each direction and bit, x and y of the two pixels compared. */
  private static final byte[][] PATTERNS = patterns();

  private Descriptors() {}

  /** The direction of the patch around a pixel, or -1 if part of the patch is masked. */
  static int direction(Image smooth, int column, int row) {
    float[] pixels = smooth.pixels();
    float right = 0;
    float down = 0;
    for (int y = -RADIUS; y <= RADIUS; y += 2) {
      for (int x = -RADIUS; x <= RADIUS; x += 2) {
        // Fading towards the rim keeps the direction steady when the scale is slightly off.
        int weight = Math.max(0, (RADIUS + 1) * (RADIUS + 1) - x * x - y * y);
        float value = weight * pixels[(row + y) * smooth.width() + column + x];
        right += x * value;
        down += y * value;
      }
    }
    if (Float.isNaN(right)) {
      return -1;
    }
    return (int) Math.round(Math.atan2(down, right) * DIRECTIONS / (2 * Math.PI))
        & (DIRECTIONS - 1);
  }

  /** Writes the descriptor of a pixel's patch as entry {@code index} of {@code descriptors}. */
  static void describe(
      Image smooth, int column, int row, int direction, long[] descriptors, int index) {
    float[] pixels = smooth.pixels();
    int width = smooth.width();
    int centre = row * width + column;
    byte[] pattern = PATTERNS[direction];
    for (int word = 0; word < WORDS; word++) {
      long bits = 0;
      for (int k = 256 * word; k < 256 * (word + 1); k += 4) {
        float first = pixels[centre + pattern[k] + pattern[k + 1] * width];
        float second = pixels[centre + pattern[k + 2] + pattern[k + 3] * width];
        bits = bits << 1 | Float.floatToRawIntBits(first - second) >>> 31;
      }
      descriptors[WORDS * index + word] = bits;
    }
  }

  /** The Hamming distance between entry i of a and entry j of b. */
  public static int distance(long[] a, int i, long[] b, int j) {
    return Long.bitCount(a[WORDS * i] ^ b[WORDS * j])
        + Long.bitCount(a[WORDS * i + 1] ^ b[WORDS * j + 1])
        + Long.bitCount(a[WORDS * i + 2] ^ b[WORDS * j + 2])
        + Long.bitCount(a[WORDS * i + 3] ^ b[WORDS * j + 3]);
  }

  /**
   * Pairs lie roughly across the patch's direction. Along it the patch always brightens, so a
   * comparison there would tell little.
   */
  private static byte[][] patterns() {
    Random random = new Random(2014);
    double[] points = new double[4 * BITS];
    for (int k = 0; k < points.length; ) {
      double x = 0.5 * RADIUS * random.nextGaussian();
      double y = 0.5 * RADIUS * random.nextGaussian();
      double otherX = x + 0.15 * RADIUS * random.nextGaussian();
      double otherY = 0.5 * RADIUS * random.nextGaussian();
      if (Math.max(x * x + y * y, otherX * otherX + otherY * otherY) < RADIUS * RADIUS
          && Math.abs(y - otherY) > 3) {
        points[k++] = x;
        points[k++] = y;
        points[k++] = otherX;
        points[k++] = otherY;
      }
    }
    byte[][] patterns = new byte[DIRECTIONS][points.length];
    for (int direction = 0; direction < DIRECTIONS; direction++) {
      double cos = StrictMath.cos(2 * Math.PI * direction / DIRECTIONS);
      double sin = StrictMath.sin(2 * Math.PI * direction / DIRECTIONS);
      for (int k = 0; k < points.length; k += 2) {
        patterns[direction][k] = (byte) Math.round(cos * points[k] - sin * points[k + 1]);
        patterns[direction][k + 1] = (byte) Math.round(sin * points[k] + cos * points[k + 1]);
      }
    }
    return patterns;
  }
}
