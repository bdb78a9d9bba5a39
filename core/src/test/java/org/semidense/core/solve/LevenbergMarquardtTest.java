package org.semidense.core.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.semidense.core.solve.LevenbergMarquardt.Trial;

class LevenbergMarquardtTest {
  /** Rosenbrock's valley, whose lowest point is (1, 1). */
  private static double valley(double[] p) {
    return 100 * Math.pow(p[1] - p[0] * p[0], 2) + Math.pow(p[0] - 1, 2);
  }

  private static NormalEquations linearise(double[] p) {
    NormalEquations equations = new NormalEquations(2);
    equations.add(new double[] {-2 * p[0], 1}, p[1] - p[0] * p[0], 100);
    equations.addPrior(0, p[0] - 1, 1);
    return equations;
  }

  private static double[] minimise(double[] start, ToDoubleFunction<double[]> cost) {
    return new LevenbergMarquardt(0, 1e-4, 10, 3)
        .minimise(
            start,
            200,
            from ->
                damping ->
                    linearise(from)
                        .step(damping)
                        .map(step -> new double[] {from[0] + step[0], from[1] + step[1]})
                        .map(
                            to ->
                                Trial.of(to, cost.applyAsDouble(from), cost.applyAsDouble(to), 0)));
  }

  @Test
  void followsACurvedValleyToItsEnd() {
    assertThat(minimise(new double[] {-1.2, 1}, LevenbergMarquardtTest::valley))
        .containsExactly(new double[] {1, 1}, within(1e-6));
  }

  @Property(seed = "3", tries = 50)
  void neverEndsWhereTheCostIsUndefinedOrHigher(@ForAll long seed, @ForAll boolean infinite) {
    Random random = new Random(seed);
    double[] start = random.doubles(2, -2, 0).toArray();
    double fence = random.nextDouble();
    double beyond = infinite ? Double.POSITIVE_INFINITY : Double.NaN;
    double[] end = minimise(start, p -> p[0] > fence ? beyond : valley(p));
    assertThat(end[0]).isLessThanOrEqualTo(fence);
    assertThat(valley(end)).isLessThan(valley(start));
  }

  @Test
  void anErrorThatIsNotANumberGivesNoStep() {
    NormalEquations equations = linearise(new double[2]);
    equations.addPrior(1, Double.NaN, 1);
    assertThat(equations.step(0)).isEmpty();
  }

  @Test
  void aHeldUnknownNeitherMovesNorSpreads() {
    NormalEquations equations = linearise(new double[] {2, 1});
    equations.hold(0, 1);
    assertThat(equations.step(0).orElseThrow()).containsExactly(new double[] {0, 3}, within(1e-9));
    assertThat(equations.covariance().data)
        .containsExactly(new double[] {0, 0, 0, 0.01}, within(1e-9));
  }
}
