package org.semidense.core.image;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ShrinkerTest {
  @Property(tries = 100, seed = "1")
  void givesEachBlocksRoundedMean(
      @ForAll @IntRange(min = 1, max = 8) int block,
      @ForAll boolean deep,
      @ForAll @IntRange(min = 8, max = 41) int width,
      @ForAll @IntRange(min = 8, max = 19) int height,
      @ForAll long seed) {
    Random random = new Random(seed);
    int bits = deep ? 10 : 8;
    int size = deep ? 2 : 1;
    int stride = size * (width + random.nextInt(5));
    ByteBuffer plane =
        ByteBuffer.allocate(stride * (height - 1) + size * width).order(ByteOrder.LITTLE_ENDIAN);
    int columns = width / block;
    int[] sums = new int[columns * (height / block)];
    for (int i = 0; i < width * height; i++) {
      int x = i % width;
      int y = i / width;
      // Half are white, so that sums come near their limit.
      int sample = Math.min((1 << bits) - 1, random.nextInt(2 << bits));
      if (deep) {
        plane.putShort(y * stride + 2 * x, (short) sample);
      } else {
        plane.put(y * stride + x, (byte) sample);
      }
      if (x / block < columns && y / block < height / block) {
        sums[y / block * columns + x / block] += sample;
      }
    }
    double step = deep ? 4 : 1;

    byte[] means =
        new Shrinker(block, bits, mean -> mean / step).apply(plane, stride, width, height);

    assertThat(means).hasSameSizeAs(sums);
    for (int i = 0; i < sums.length; i++) {
      assertThat(means[i] & 0xffL)
          .isEqualTo(Math.min(255, Math.round(sums[i] / step / (block * block))));
    }
  }
}
