package org.semidense.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.semidense.core.status.RunStatus;

class LatenciesTest {
  private final Latencies latencies = new Latencies();

  @Test
  void givesTheMedianAndThe99thPercentile() {
    for (int frame = 1; frame <= 100; frame++) {
      latencies.pushed(frame, status(frame, 0, frame < 100 ? frame * 1e-3 : 3600));
    }
    assertThat(latencies.quantile(0.5)).isCloseTo(0.050, within(1e-9));
    assertThat(latencies.quantile(0.99)).isCloseTo(0.099, within(1e-9));
  }

  @Test
  void aStallIsNotHiddenByTheFrameThatFollowsIt() {
    latencies.pushed(0.0, status(0, 0, 0));
    latencies.pushed(0.1, status(0, 1, 0));
    latencies.pushed(0.2, status(0, 1, 0));
    latencies.pushed(0.3, status(2, 1, 0.005));
    assertThat(latencies.quantile(0.5)).isCloseTo(0.005, within(1e-9));
    assertThat(latencies.quantile(1)).isCloseTo(0.205, within(1e-9));
  }

  private static RunStatus status(int frames, int dropped, double latency) {
    return new RunStatus(frames, frames, dropped, 0, 0, 0, latency);
  }
}
