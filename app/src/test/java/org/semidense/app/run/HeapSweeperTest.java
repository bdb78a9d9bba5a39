package org.semidense.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HeapSweeperTest {
  private static final long MEGABYTE = 1 << 20;

  private long map;
  private long rubbish;
  private int sweeps;

  @Test
  void rubbishStaysInProportionToTheMapWithFewSweeps() {
    HeapSweeper sweeper =
        new HeapSweeper(
            () -> map + rubbish,
            () -> {
              rubbish = 0;
              sweeps++;
            });

    for (int keyframe = 0; keyframe < 5000; keyframe++) {
      map += MEGABYTE;
      rubbish += 3 * MEGABYTE;
      sweeper.sweepIfDue();
      assertThat(rubbish).isLessThan(map / 4 + 300 * MEGABYTE);
    }
    assertThat(sweeps).isLessThan(50);
  }
}
