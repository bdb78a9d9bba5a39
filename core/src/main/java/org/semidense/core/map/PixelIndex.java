package org.semidense.core.map;

/** Finds a pixel's place in a rising list of pixels, in constant time. */
public final class PixelIndex {
  public static final int LONGEST_SPAN = 9;

  private static final int GROUP = Integer.SIZE;
  private static final int MARKS = GROUP + LONGEST_SPAN - 1;

  /**
   * For each group of pixels, how many of the list lie before it. Below that is a bit for each of
   * its pixels and of the next few, so that one word tells of any span that starts in the group.
   */
  private final long[] words;

  /** The pixels are {@code y * width + x}, in an image with {@code imagePixels} of them. */
  public PixelIndex(int[] pixels, int imagePixels) {
    words = new long[imagePixels / GROUP + 2];
    for (int pixel : pixels) {
      words[pixel >> 5] |= 1L << (pixel & (GROUP - 1));
    }
    long before = 0;
    for (int group = 0; group + 1 < words.length; group++) {
      long own = words[group];
      long marks = (own | (words[group + 1] << GROUP)) & ((1L << MARKS) - 1);
      words[group] = (before << MARKS) | marks;
      before += Long.bitCount(own);
    }
  }

  /** The first entry at or after a pixel, so that a span of a row is a span of entries. */
  public int firstFrom(int pixel) {
    long word = words[pixel >> 5];
    return (int) (word >>> MARKS) + Integer.bitCount((int) word & ~(-1 << pixel));
  }

  /** How many entries a span of pixels has. It is at most {@link #LONGEST_SPAN} long. */
  public int count(int pixel, int length) {
    return Integer.bitCount((int) (words[pixel >> 5] >>> (pixel & (GROUP - 1))) & ~(-1 << length));
  }
}
