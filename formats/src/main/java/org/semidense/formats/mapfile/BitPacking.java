package org.semidense.formats.mapfile;

import java.nio.ByteBuffer;

/**
 * Compresses bytes that are mostly small: each group of eight takes only as many bits a value as
 * its largest needs. On the differences between neighbouring pixels this is as tight as Deflate at
 * its fastest level and many times as fast, and no input expands more than sixteenfold.
 *
 * <p>Buffers are little-endian, so that a group is one long and is packed in three steps.
 */
final class BitPacking {
  /** Bytes that must follow the data in a buffer, since groups are moved as whole longs. */
  static final int SLACK = Long.BYTES;

  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long EACH_SHORT = 0x0001000100010001L;
  private static final long EACH_INT = 0x0000000100000001L;

  private BitPacking() {}

  /** The length of an array that holds this many values in whole pairs of groups. */
  static int padded(int count) {
    return (count + 15) & -16;
  }

  /** Packs signed bytes, of a padded length. A pair of groups takes from 1 to 17 bytes. */
  static void pack(ByteBuffer values, ByteBuffer out) {
    int at = out.position();
    for (int i = 0; i < values.limit(); i += 16) {
      long first = zigzag(values.getLong(i));
      long second = zigzag(values.getLong(i + 8));
      int firstBits = bits(first);
      int secondBits = bits(second);
      out.put(at, (byte) (firstBits | secondBits << 4));
      out.putLong(at + 1, squeeze(first, firstBits));
      out.putLong(at + 1 + firstBits, squeeze(second, secondBits));
      at += 1 + firstBits + secondBits;
    }
    out.position(at);
  }

  /** Fills {@code values}, or returns false if the data is malformed or runs past {@code end}. */
  static boolean unpack(ByteBuffer in, int end, ByteBuffer values) {
    int at = in.position();
    for (int i = 0; i < values.limit(); i += 16) {
      int firstBits = in.get(at) & 15;
      int secondBits = in.get(at) >> 4 & 15;
      if (firstBits > 8 || secondBits > 8 || at + 1 + firstBits + secondBits > end) {
        return false;
      }
      values.putLong(i, unzigzag(spread(in.getLong(at + 1), firstBits)));
      values.putLong(i + 8, unzigzag(spread(in.getLong(at + 1 + firstBits), secondBits)));
      at += 1 + firstBits + secondBits;
    }
    in.position(at);
    return true;
  }

  /** Turns each byte 0, -1, 1, -2 and so on into 0, 1, 2, 3. */
  private static long zigzag(long group) {
    return ((group << 1) & ~EACH_BYTE) ^ (((group >>> 7) & EACH_BYTE) * 0xff);
  }

  private static long unzigzag(long group) {
    return ((group & ~EACH_BYTE) >>> 1) ^ ((group & EACH_BYTE) * 0xff);
  }

  private static int bits(long group) {
    int any = (int) (group | group >>> 32);
    any |= any >>> 16;
    return Integer.SIZE - Integer.numberOfLeadingZeros((any | any >>> 8) & 0xff);
  }

  private static long squeeze(long group, int bits) {
    long lowBytes = 0xff * EACH_SHORT;
    long lowShorts = 0xffff * EACH_INT;
    long pairs = (group & lowBytes) | ((group >>> 8) & lowBytes) << bits;
    long fours = (pairs & lowShorts) | ((pairs >>> 16) & lowShorts) << (2 * bits);
    return (fours & 0xffffffffL) | (fours >>> 32) << (4 * bits);
  }

  private static long spread(long packed, int bits) {
    long four = (1L << (4 * bits)) - 1;
    long two = ((1L << (2 * bits)) - 1) * EACH_INT;
    long one = ((1L << bits) - 1) * EACH_SHORT;
    long fours = (packed & four) | ((packed >>> (4 * bits)) & four) << 32;
    long pairs = (fours & two) | ((fours >>> (2 * bits)) & two) << 16;
    return (pairs & one) | ((pairs >>> bits) & one) << 8;
  }
}
