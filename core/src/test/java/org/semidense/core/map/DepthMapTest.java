package org.semidense.core.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.FloatRange;
import org.junit.jupiter.api.Test;

class DepthMapTest {
  private static DepthMap one(float inverseDepth, float variance) {
    DepthMap.Builder builder = new DepthMap.Builder(1);
    builder.add(7, inverseDepth, variance, 4);
    return builder.build();
  }

  @Property(seed = "3")
  void roundingIsSlightAndHappensOnce(
      @ForAll @FloatRange(max = 15) float inverseDepth,
      @ForAll @FloatRange(min = -7, max = 0) float exponent) {
    float variance = (float) Math.pow(10, exponent);
    DepthMap once = one(inverseDepth, variance);
    DepthMap twice = one(once.inverseDepth(0), once.variance(0));
    assertThat(once.inverseDepth(0)).isCloseTo(inverseDepth, within(1.3e-4f));
    assertThat(once.variance(0) / variance).isCloseTo(1, within(0.07f));
    assertThat(List.of(twice.inverseDepth(0), twice.variance(0)))
        .containsExactly(once.inverseDepth(0), once.variance(0));
  }

  @Test
  void pointsAtInfinityAreNeverReliable() {
    assertThat(one(0, 1e-8f).isReliable(0)).isFalse();
    assertThat(one(1, 1e-4f).isReliable(0)).isTrue();
  }
}
