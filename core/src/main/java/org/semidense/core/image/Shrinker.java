package org.semidense.core.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Shrinks a plane of samples to the means of square blocks, as bytes, in one pass over it. Four
 * sums are made at a time, in the 16-bit quarters of a long.
 */
public final class Shrinker {
  private static final int QUARTER = 0xffff;

  private static final long LOW_BYTES = 0x00ff00ff00ff00ffL;

  private final int block;
  private final boolean deep;

  /** The columns that share a quarter: two bytes do, if they lie in one block. */
  private final int folded;

  /** The byte for each sum that a quarter can hold. */
  private final byte[] levels = new byte[QUARTER + 1];

  /**
   * For samples of so many bits, which {@link #suits} the block. Over eight, they are little-endian
   * shorts.
   *
   * @param level from a block's mean to the result, which is rounded and kept within 0 to 255
   */
  public Shrinker(int block, int bits, DoubleUnaryOperator level) {
    if (!suits(block, bits)) {
      throw new IllegalArgumentException("Blocks of " + block + " overflow with " + bits + " bits");
    }
    this.block = block;
    deep = bits > Byte.SIZE;
    folded = deep || block % 2 == 1 ? 1 : 2;
    for (int sum = 0; sum <= block * block * ((1 << bits) - 1); sum++) {
      long rounded = Math.round(level.applyAsDouble((double) sum / (block * block)));
      levels[sum] = (byte) Math.max(0, Math.min(255, rounded));
    }
  }

  public static boolean suits(int block, int bits) {
    return (long) block * block * ((1L << bits) - 1) <= QUARTER;
  }

  /**
   * The means of a plane whose rows are {@code stride} bytes apart. Partial blocks are left out.
   */
  public byte[] apply(ByteBuffer plane, int stride, int width, int height) {
    int length = deep ? 2 * width : width;
    long[] words = new long[(length + Long.BYTES - 1) / Long.BYTES];
    // A row is copied in bulk, which is faster than reading a buffer word by word.
    byte[] bytes = new byte[Long.BYTES * words.length];
    LongBuffer asWords = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
    int columns = width / block;
    byte[] means = new byte[columns * (height / block)];
    long[] sums = new long[deep || folded == 2 ? words.length : 2 * words.length];
    for (int y = 0; y < height / block; y++) {
      Arrays.fill(sums, 0);
      for (int row = y * block; row < (y + 1) * block; row++) {
        plane.get(row * stride, bytes, 0, length);
        asWords.get(0, words);
        addRow(words, sums);
      }
      finishRow(sums, means, y * columns, columns);
    }
    return means;
  }

  private void addRow(long[] words, long[] sums) {
    if (deep) {
      for (int i = 0; i < words.length; i++) {
        sums[i] += words[i];
      }
    } else if (folded == 2) {
      for (int i = 0; i < words.length; i++) {
        sums[i] += (words[i] & LOW_BYTES) + (words[i] >>> 8 & LOW_BYTES);
      }
    } else {
      for (int i = 0; i < sums.length; i++) {
        long four = words[i >> 1] >>> (32 * (i & 1)) & 0xffffffffL;
        four = (four | four << 16) & 0x0000ffff0000ffffL;
        sums[i] += (four | four << 8) & LOW_BYTES;
      }
    }
  }

  /** Full HD and 4K have loops of their own. */
  private void finishRow(long[] sums, byte[] means, int start, int columns) {
    int quarters = block / folded;
    int x = 0;
    if (quarters == 1) {
      for (; x + 3 < columns; x += 4) {
        long four = sums[x >> 2];
        means[start + x] = levels[(int) four & QUARTER];
        means[start + x + 1] = levels[(int) four >>> 16];
        means[start + x + 2] = levels[(int) (four >>> 32) & QUARTER];
        means[start + x + 3] = levels[(int) (four >>> 48)];
      }
    } else if (quarters == 2) {
      for (; x + 1 < columns; x += 2) {
        long pairs = sums[x >> 1] + (sums[x >> 1] >>> 16);
        means[start + x] = levels[(int) pairs & QUARTER];
        means[start + x + 1] = levels[(int) (pairs >>> 32) & QUARTER];
      }
    } else if (quarters == 4) {
      for (; x < columns; x++) {
        means[start + x] = levels[(int) ((sums[x] * 0x0001000100010001L) >>> 48)];
      }
    }
    for (; x < columns; x++) {
      int sum = 0;
      for (int quarter = x * quarters; quarter < (x + 1) * quarters; quarter++) {
        sum += (int) (sums[quarter >> 2] >>> (16 * (quarter & 3)));
      }
      means[start + x] = levels[sum & QUARTER];
    }
  }
}
