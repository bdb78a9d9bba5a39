package org.semidense.viewer.scene;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ThinningTest {
  @Property(seed = "2")
  void spendsTheBudgetAndFavoursWhatIsNear(
      @ForAll long seed, @ForAll @IntRange(min = 1000, max = 2_000_000) int budget) {
    Random random = new Random(seed);
    int[] points = random.ints(50, 0, 50_000).toArray();
    double[] areas = random.doubles(50).map(x -> Math.pow(1e-6, x)).sorted().toArray();
    double[] shares = Thinning.shares(points, areas, budget);
    double drawn = IntStream.range(0, 50).mapToDouble(i -> shares[i] * points[i]).sum();
    double possible = Math.min(budget, IntStream.of(points).sum());
    assertThat(drawn).isBetween(0.99 * possible, possible);
    assertThat(shares).isSorted();
  }
}
