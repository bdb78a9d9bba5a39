package org.semidense.core.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Shrinks a plane of samples to the means of square blocks, as bytes, in one pass over it. Four
 * columns are summed at a time, in the 16-bit quarters of a long.
 */
public final class Shrinker {
  private static final int QUARTER = 0xffff;

  private final int block;
  private final boolean deep;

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
    ByteBuffer samples = plane.duplicate().order(ByteOrder.LITTLE_ENDIAN);
    int columns = width / block;
    byte[] means = new byte[columns * (height / block)];
    long[] sums = new long[(width + 3) / 4];
    for (int y = 0; y < height / block; y++) {
      Arrays.fill(sums, 0);
      for (int row = y * block; row < (y + 1) * block; row++) {
        addRow(samples, row * stride, width, sums);
      }
      finishRow(sums, means, y * columns, columns);
    }
    return means;
  }

  private void addRow(ByteBuffer samples, int start, int width, long[] sums) {
    int whole = width / 4;
    if (deep) {
      for (int i = 0; i < whole; i++) {
        sums[i] += samples.getLong(start + 8 * i);
      }
    } else {
      for (int i = 0; i < whole; i++) {
        long four = samples.getInt(start + 4 * i) & 0xffffffffL;
        four = (four | four << 16) & 0x0000ffff0000ffffL;
        sums[i] += (four | four << 8) & 0x00ff00ff00ff00ffL;
      }
    }
    for (int x = 4 * whole; x < width; x++) {
      long sample = deep ? samples.getChar(start + 2 * x) : samples.get(start + x) & 0xff;
      sums[whole] += sample << (16 * (x & 3));
    }
  }

  /** Full HD and 4K have loops of their own. */
  private void finishRow(long[] sums, byte[] means, int start, int columns) {
    int x = 0;
    if (block == 2) {
      for (; x + 1 < columns; x += 2) {
        long pairs = sums[x >> 1] + (sums[x >> 1] >>> 16);
        means[start + x] = levels[(int) pairs & QUARTER];
        means[start + x + 1] = levels[(int) (pairs >>> 32) & QUARTER];
      }
    } else if (block == 4) {
      for (; x < columns; x++) {
        means[start + x] = levels[(int) ((sums[x] * 0x0001000100010001L) >>> 48)];
      }
    }
    for (; x < columns; x++) {
      int sum = 0;
      for (int column = x * block; column < (x + 1) * block; column++) {
        sum += (int) (sums[column >> 2] >>> (16 * (column & 3)));
      }
      means[start + x] = levels[sum & QUARTER];
    }
  }
}
