package org.semidense.core.map;

/** Finds a pixel's place in a rising list of pixels, in constant time. */
public final class PixelIndex {
  /** A bit for each pixel of the list, and the count of those before each word of them. */
  private final long[] bits;

  private final int[] before;

  /** The pixels are {@code y * width + x}, in an image with {@code imagePixels} of them. */
  public PixelIndex(int[] pixels, int imagePixels) {
    bits = new long[imagePixels / Long.SIZE + 1];
    before = new int[bits.length];
    for (int pixel : pixels) {
      bits[pixel >> 6] |= 1L << pixel;
    }
    for (int word = 1; word < bits.length; word++) {
      before[word] = before[word - 1] + Long.bitCount(bits[word - 1]);
    }
  }

  /** The first entry at or after a pixel, so that a span of a row is a span of entries. */
  public int firstFrom(int pixel) {
    return before[pixel >> 6] + Long.bitCount(bits[pixel >> 6] & ((1L << pixel) - 1));
  }
}
