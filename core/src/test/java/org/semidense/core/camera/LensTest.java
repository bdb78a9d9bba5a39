package org.semidense.core.camera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class LensTest {
  private static final List<Lens> LENSES =
      List.of(
          RadialTangential.NONE,
          RadialTangential.of(-0.283, 0.074, 0.0002, 0.00002),
          RadialTangential.of(0.262, -0.953, -0.0054, 0.0026, 1.163),
          RadialTangential.of(0.5, -2.7, 0.0005, -0.0003, 1.6, 0.38, -2.5, 1.5),
          new Equidistant(0.0035, 0.0007, -0.002, 0.0002),
          new FieldOfView(0.93));

  private static double[] distorted(Lens lens, double x, double y) {
    double[] out = new double[2];
    lens.distort(x, y, out);
    return out;
  }

  private static double[] undistorted(Lens lens, double x, double y) {
    double[] out = new double[2];
    lens.undistort(x, y, out);
    return out;
  }

  @Property(seed = "1")
  void undistortingUndoesDistorting(
      @ForAll @DoubleRange(min = -0.9, max = 0.9) double x,
      @ForAll @DoubleRange(min = -0.6, max = 0.6) double y) {
    for (Lens lens : LENSES) {
      double[] seen = distorted(lens, x, y);
      assertThat(undistorted(lens, seen[0], seen[1]))
          .as("%s", lens)
          .containsExactly(new double[] {x, y}, within(1e-9));
    }
  }

  @Test
  void followsEachModelsFormula() {
    // s = 0.25, so the gain is (1 + 0.025 + 0.0125 + 0.00625) / (1 + 0.025).
    double gain = 1.04375 / 1.025;
    assertThat(distorted(RadialTangential.of(0.1, 0.2, 0.01, 0.02, 0.4, 0.1), 0.3, 0.4))
        .containsExactly(
            new double[] {0.3 * gain + 0.0024 + 0.0086, 0.4 * gain + 0.0048 + 0.0057},
            within(1e-12));
    assertThat(distorted(new Equidistant(0.1, 0.2, 0.3, 0.4), 0, Math.tan(1))[1])
        .isCloseTo(2, within(1e-12));
    assertThat(distorted(new FieldOfView(Math.PI / 2), 0.5, 0)[0]).isCloseTo(0.5, within(1e-12));
  }

  @Test
  void givesNaNBeyondTheFold() {
    // r - r^3 / 3 turns back at r = 1, where it is 2/3.
    Lens barrel = RadialTangential.of(-1.0 / 3);
    assertThat(distorted(barrel, 0.98, 0)[0]).isCloseTo(0.6663, within(1e-4));
    assertThat(distorted(barrel, 1.001, 0)[0]).isNaN();
    assertThat(undistorted(barrel, 0.67, 0)[0]).isNaN();
    assertThat(distorted(new Equidistant(-1.0 / 3, 0, 0, 0), Math.tan(1.01), 0)[0]).isNaN();
    assertThat(distorted(RadialTangential.of(0, 0, 0, 0, 0, -1), 2, 0)[0]).isNaN();
  }

  @Test
  void findsNoRayBehindTheCamera() {
    assertThat(undistorted(new Equidistant(0, 0, 0, 0), 1.6, 0)[0]).isNaN();
    assertThat(undistorted(new FieldOfView(1), 1.6, 0)[0]).isNaN();
  }

  @Test
  void isMadeAgainFromItsModelAndCoefficients() {
    for (Lens lens : LENSES) {
      double[] k = lens.coefficients().stream().mapToDouble(Double::doubleValue).toArray();
      assertThat(Lenses.of(lens.model(), k)).isEqualTo(lens);
    }
  }
}
