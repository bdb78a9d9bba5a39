package org.semidense.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LatenciesTest {
  private final Latencies latencies = new Latencies();

  @Test
  void givesTheMedianAndThe99thPercentile() {
    for (int frame = 1; frame <= 100; frame++) {
      latencies.add(frame < 100 ? frame * 1e-3 : 3600);
    }
    assertThat(latencies.quantile(0.5)).isCloseTo(0.050, within(1e-9));
    assertThat(latencies.quantile(0.99)).isCloseTo(0.099, within(1e-9));
  }

  @Test
  void aStallIsNotHiddenByTheFrameThatFollowsIt() {
    latencies.add(0.205);
    latencies.add(0.005);
    assertThat(latencies.quantile(0.5)).isCloseTo(0.005, within(1e-9));
    assertThat(latencies.quantile(1)).isCloseTo(0.205, within(1e-9));
  }
}
