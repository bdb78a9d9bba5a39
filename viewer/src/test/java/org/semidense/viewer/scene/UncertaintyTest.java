package org.semidense.viewer.scene;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.semidense.core.map.DepthMap;

class UncertaintyTest {
  @Test
  void theDefaultFilterPassesExactlyTheReliableEntries() {
    Random random = new Random(3);
    DepthMap.Builder builder = new DepthMap.Builder(5000);
    for (int pixel = 0; pixel < 5000; pixel++) {
      builder.add(
          pixel,
          pixel % 50 * 0.05f,
          (float) Math.pow(1e-8, random.nextDouble()),
          random.nextInt(8));
    }
    DepthMap depth = builder.build();
    for (int entry = 0; entry < depth.size(); entry++) {
      int level = Uncertainty.level(depth, entry);
      assertThat(level).isBetween(0, Uncertainty.HIGHEST);
      assertThat(level <= Uncertainty.RELIABLE).isEqualTo(depth.isReliable(entry));
    }
  }
}
