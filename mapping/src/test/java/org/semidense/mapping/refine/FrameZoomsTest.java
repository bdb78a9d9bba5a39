package org.semidense.mapping.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FrameZoomsTest {
  @Test
  void smoothingFlattensARestAndKeepsARampAndAJump() {
    double[] truth =
        IntStream.range(0, 200)
            .mapToDouble(i -> i < 50 ? 0 : i < 150 ? 0.005 * Math.min(50, i - 50) : -0.4)
            .toArray();
    Random random = new Random(1);
    double[] measured =
        Arrays.stream(truth).map(value -> value + 0.002 * random.nextGaussian()).toArray();
    double[] weights = new double[truth.length];
    Arrays.fill(weights, 1 / (0.002 * 0.002));

    double[] smooth = FrameZooms.smoothed(measured, weights);

    assertThat(smooth).containsExactly(truth, within(0.006));
    assertThat(Arrays.copyOfRange(smooth, 0, 45)).containsExactly(new double[45], within(0.001));
  }
}
