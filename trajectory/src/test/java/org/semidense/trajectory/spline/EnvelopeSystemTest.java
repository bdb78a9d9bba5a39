package org.semidense.trajectory.spline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class EnvelopeSystemTest {
  private static final int UNKNOWNS = 25;

  @Property(tries = 20, seed = "1")
  void agreesWithDenseAlgebra(@ForAll long seed) {
    Random random = new Random(seed);
    EnvelopeSystem system = new EnvelopeSystem(UNKNOWNS);

    DMatrixRMaj normal = new DMatrixRMaj(UNKNOWNS, UNKNOWNS);
    DMatrixRMaj descent = new DMatrixRMaj(UNKNOWNS, 1);
    for (int i = 0; i < 4 * UNKNOWNS; i++) {
      int column = i % (UNKNOWNS - 1);
      Residual residual =
          new Residual().of(random.nextGaussian()).by(column, 1 + random.nextDouble());
      if (column > 0) {
        residual.by(Math.max(0, column - 1 - random.nextInt(6)), random.nextGaussian());
      }
      system.add(residual.by(UNKNOWNS - 1, random.nextGaussian()), 2);

      DMatrixRMaj row = new DMatrixRMaj(Residuals.denseRow(residual, 0, UNKNOWNS));
      CommonOps_DDRM.multAddTransB(2, row, row, normal);
      CommonOps_DDRM.addEquals(descent, -2 * Residuals.value(residual, 0), row);
    }
    CommonOps_DDRM.invert(normal);

    assertThat(system.factor()).isTrue();
    assertThat(system.step())
        .containsExactly(CommonOps_DDRM.mult(normal, descent, null).data, within(1e-9));
    double[] third = new double[UNKNOWNS];
    third[3] = 1;
    assertThat(system.covariance(List.of(third)).get(0)).isCloseTo(normal.get(3, 3), within(1e-9));
  }

  @Test
  void reportsAnUnknownThatNothingHolds() {
    EnvelopeSystem system = new EnvelopeSystem(2);
    system.add(new Residual().of(1).by(0, 1), 1);
    assertThat(system.factor()).isFalse();
  }

  @Test
  void anErrorThatIsNotANumberGivesNoStep() {
    EnvelopeSystem system = new EnvelopeSystem(1);
    system.add(new Residual().of(Double.NaN).by(0, 1), 1);
    assertThat(system.factor()).isFalse();
  }
}
