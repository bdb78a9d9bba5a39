package org.semidense.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class LatenciesTest {
  @Test
  void givesTheMedianAndThe99thPercentile() {
    Latencies latencies = new Latencies();
    for (int millis = 99; millis >= 1; millis--) {
      latencies.add(millis * 1e-3);
    }
    latencies.add(3600);
    assertThat(latencies.quantile(0.5)).isCloseTo(0.050, within(1e-9));
    assertThat(latencies.quantile(0.99)).isCloseTo(0.099, within(1e-9));
  }
}
