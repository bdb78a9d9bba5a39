package org.semidense.viewer.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.semidense.viewer.backend.Chart;

class PlotsTest {
  private static double top(double... values) {
    return Plots.reach(List.of(new Chart.Series("", new double[values.length], values)), 1);
  }

  @Test
  void aSpikeLeavesThePlotAndASteadyRiseStaysInIt() {
    assertThat(top(900, 4, 5, 4)).isEqualTo(10);
    assertThat(top(IntStream.rangeClosed(1, 50).asDoubleStream().toArray())).isEqualTo(50);
    assertThat(top(0, 0, 0, 3)).isEqualTo(3);
    assertThat(top()).isZero();
  }
}
