package org.semidense.core.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VersionsTest {
  @Test
  void aFileReaderGetsTheStepThatItNamesAndALiveOneTheNewest() throws InterruptedException {
    for (boolean live : new boolean[] {false, true}) {
      Versions<String> versions = new Versions<>("initial", live);
      assertThat(versions.at(-KeyframeStore.MAPPING_LAG)).isEqualTo("initial");
      IntStream.range(0, 100).forEach(step -> versions.publish("step " + step));
      int oldest = 100 - KeyframeStore.MAPPING_LAG - KeyframeStore.DEPTH_LAG;
      assertThat(versions.at(oldest)).isEqualTo("step " + (live ? 99 : oldest));
    }
  }

  @Test
  void aReaderWaitsForItsStep() throws InterruptedException {
    Versions<Integer> versions = new Versions<>(-1, false);
    new Thread(() -> IntStream.range(0, 5).forEach(versions::publish)).start();
    assertThat(versions.at(3)).isEqualTo(3);
  }
}
