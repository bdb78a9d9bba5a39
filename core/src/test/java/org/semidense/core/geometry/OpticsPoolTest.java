package org.semidense.core.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.testing.Jacobians;
import org.semidense.core.testing.Scene;

class OpticsPoolTest {
  private static final OpticsPrior PRIOR = OpticsPrior.unknown(Scene.CAMERA);
  private static final Optics TAKEN =
      PRIOR.mean().plus(new double[] {0.1, -0.2, 0.05, 0, 0, 0, 0, 0});

  private static double[] straightened(double[] pooled, DMatrixRMaj slope) {
    return OpticsPool.straightened(PRIOR, new DMatrixRMaj(pooled), TAKEN, slope).data;
  }

  private static double[] straightened(double[] pooled) {
    return straightened(pooled, CommonOps_DDRM.identity(Optics.SIZE));
  }

  @Property(tries = 20, seed = "1")
  void theSlopeMatchesCentralDifferences(@ForAll long seed) {
    double[] pooled = new Random(seed).doubles(Optics.SIZE, -1, 1).toArray();
    DMatrixRMaj slope = CommonOps_DDRM.identity(Optics.SIZE);
    straightened(pooled, slope);
    Jacobians.assertMatches(
        slope,
        step -> {
          double[] moved = new double[Optics.SIZE];
          Arrays.setAll(moved, i -> pooled[i] + step[i]);
          return straightened(moved);
        });
  }

  @Property(tries = 20, seed = "1")
  void lensesWithTheSameBendInPixelsLieOnOneLine(
      @ForAll @DoubleRange(min = -0.5, max = 0.5) double longer) {
    double[] sigmas = PRIOR.sigmas();
    double[] pooled = new double[Optics.SIZE];
    pooled[0] = (0.1 + longer) / sigmas[0];
    pooled[1] = TAKEN.k1() * Math.exp(2 * longer) / sigmas[1];
    pooled[2] = TAKEN.k2() * Math.exp(4 * longer) / sigmas[2];
    double[] there = straightened(pooled);
    assertThat(there[1] * sigmas[1]).isCloseTo(TAKEN.k1() * (1 + 2 * longer), within(1e-12));
    assertThat(there[2] * sigmas[2]).isCloseTo(TAKEN.k2() * (1 + 4 * longer), within(1e-12));
  }
}
