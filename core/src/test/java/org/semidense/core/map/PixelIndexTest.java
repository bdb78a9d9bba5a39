package org.semidense.core.map;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PixelIndexTest {
  @Property(seed = "1", tries = 50)
  void countsThePixelsBeforeAnyPlaceAndInAnySpan(
      @ForAll @IntRange(min = 1, max = 300) int size,
      @ForAll @IntRange(max = 10) int tenths,
      @ForAll long seed) {
    Random random = new Random(seed);
    int[] pixels = IntStream.range(0, size).filter(pixel -> random.nextInt(10) < tenths).toArray();

    PixelIndex index = new PixelIndex(pixels, size);

    for (int place : IntStream.rangeClosed(0, size).toArray()) {
      assertThat(index.firstFrom(place))
          .isEqualTo(Arrays.stream(pixels).filter(pixel -> pixel < place).count());
      int length = random.nextInt(PixelIndex.LONGEST_SPAN + 1);
      assertThat(index.count(place, length))
          .isEqualTo(
              Arrays.stream(pixels).filter(at -> at >= place && at < place + length).count());
    }
  }
}
