package org.semidense.core.image;

import static org.semidense.core.image.Lanes.WIDTH;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** Bilinear resampling of a grey image by a fixed plan: scalar loads, then vector arithmetic. */
final class Resampler {
  private static final VectorSpecies<Integer> INTS =
      WIDTH == 8 ? IntVector.SPECIES_256 : IntVector.SPECIES_128;
  private static final VarHandle PAIRS =
      MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int BATCH = 512;

  /** The float 128, whose mantissa's last bit is worth 2^-16. */
  private static final int MANTISSA_BASE = 0x43000000;

  private final int pixels;
  private final int sourceWidth;

  /** For each pixel, the upper left of its four source pixels. */
  private final int[] sources;

  /** Its weights to the right and below, in 256ths, as the low and the next byte. */
  private final int[] weights;

  private final BitSet masked = new BitSet();

  Resampler(int pixels, int sourceWidth) {
    this.pixels = pixels;
    this.sourceWidth = sourceWidth;
    sources = new int[pixels];
    weights = new int[Lanes.padded(pixels)];
  }

  /** Takes a pixel from (across, down), in 256ths of a source pixel. */
  void plan(int pixel, int across, int down) {
    sources[pixel] = (down >> 8) * sourceWidth + (across >> 8);
    weights[pixel] = (down & 0xff) << 8 | (across & 0xff);
  }

  void mask(int pixel) {
    masked.set(pixel);
  }

  int source(int pixel) {
    return sources[pixel];
  }

  float[] apply(byte[] grey) {
    float[] out = new float[pixels];
    int[] quads = new int[BATCH];
    float[] mixed = new float[BATCH];
    for (int from = 0; from < pixels; from += BATCH) {
      int count = Math.min(BATCH, pixels - from);
      gather(grey, from, count, quads);
      mix(quads, from, count, mixed);
      System.arraycopy(mixed, 0, out, from, count);
    }
    for (int start = masked.nextSetBit(0); start >= 0; ) {
      int end = masked.nextClearBit(start);
      Arrays.fill(out, start, end, Float.NaN);
      start = masked.nextSetBit(end);
    }
    return out;
  }

  private void gather(byte[] grey, int from, int count, int[] quads) {
    for (int i = 0; i < count; i++) {
      int source = sources[from + i];
      quads[i] =
          (char) PAIRS.get(grey, source) | (char) PAIRS.get(grey, source + sourceWidth) << 16;
    }
  }

  private void mix(int[] quads, int from, int count, float[] mixed) {
    for (int i = 0; i < count; i += WIDTH) {
      IntVector quad = IntVector.fromArray(INTS, quads, i);
      IntVector weight = IntVector.fromArray(INTS, weights, from + i);
      // Both rows are interpolated at once, in the two halves of a lane.
      IntVector left = quad.and(0x00ff00ff);
      IntVector right = quad.lanewise(VectorOperators.LSHR, 8).and(0x00ff00ff);
      IntVector rows =
          right.sub(left).mul(weight.and(0xff)).add(left.lanewise(VectorOperators.LSHL, 8));
      IntVector top = rows.and(0xffff);
      IntVector value =
          rows.lanewise(VectorOperators.LSHR, 16)
              .sub(top)
              .mul(weight.lanewise(VectorOperators.LSHR, 8))
              .add(top.lanewise(VectorOperators.LSHL, 8));
      // Java 17 does not compile the conversion to float, so the value is laid into a mantissa.
      value
          .lanewise(VectorOperators.LSHR, 1)
          .or(MANTISSA_BASE)
          .reinterpretAsFloats()
          .sub(128)
          .mul(2)
          .intoArray(mixed, i);
    }
  }
}
