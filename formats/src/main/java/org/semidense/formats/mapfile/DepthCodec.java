package org.semidense.formats.mapfile;

import java.util.BitSet;
import org.semidense.core.map.DepthMap;

/** A depth map as a mask of its pixels and four packed planes with a byte for each entry. */
final class DepthCodec {
  private static final float STEPS_PER_UNIT = 4096;

  /** A variance is a float's exponent and top three mantissa bits, counted from those of 2^-28. */
  private static final int LOWEST_VARIANCE = (127 - 28) << 3;

  private static final int VARIANCE_SHIFT = 20;

  private DepthCodec() {}

  static void write(DepthMap depth, int pixels, ChunkWriter out) {
    byte[] mask = new byte[(pixels + 7) / 8];
    byte[] fine = new byte[depth.size()];
    byte[] coarse = new byte[depth.size()];
    byte[] variances = new byte[depth.size()];
    DepthMap.Entries entries = depth.entries();
    int previous = 0;
    for (int entry = 0; entry < fine.length; entry++) {
      int pixel = entries.pixels()[entry];
      mask[pixel >> 3] |= (byte) (1 << (pixel & 7));
      int steps = (int) (entries.inverseDepth(entry) * STEPS_PER_UNIT);
      // The low byte is signed, so that a small fall leaves the high byte 0.
      fine[entry] = (byte) (steps - previous);
      coarse[entry] = (byte) ((steps - previous - fine[entry]) >> 8);
      previous = steps;
      int bits = Float.floatToRawIntBits(entries.variance(entry));
      variances[entry] = (byte) ((bits >> VARIANCE_SHIFT) - LOWEST_VARIANCE);
    }
    out.packed(mask);
    out.packed(fine);
    out.packed(coarse);
    out.packed(variances, 1);
    out.packed(entries.supports(), 1);
  }

  static DepthMap read(Chunk in, int pixels) {
    BitSet mask = BitSet.valueOf(in.packed((pixels + 7) / 8));
    if (mask.length() > pixels) {
      throw in.holds("a depth outside its image");
    }
    int size = mask.cardinality();
    byte[] fine = in.packed(size);
    byte[] coarse = in.packed(size);
    byte[] variances = in.packed(size, 1);
    byte[] supports = in.packed(size, 1);
    DepthMap.Builder depth = new DepthMap.Builder(size);
    int pixel = -1;
    int steps = 0;
    for (int entry = 0; entry < size; entry++) {
      pixel = mask.nextSetBit(pixel + 1);
      steps = (steps + fine[entry] + 256 * coarse[entry]) & 0xffff;
      int bits = (LOWEST_VARIANCE + (variances[entry] & 0xff)) << VARIANCE_SHIFT;
      depth.add(pixel, steps / STEPS_PER_UNIT, Float.intBitsToFloat(bits), supports[entry]);
    }
    return depth.build();
  }
}
