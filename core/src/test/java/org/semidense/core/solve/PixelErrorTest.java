package org.semidense.core.solve;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class PixelErrorTest {
  /** A negative square would make the Cauchy cost of a whole map NaN. */
  @Property(tries = 100, seed = "1")
  void anErrorAlongAnEdgeIsNeverNegative(@ForAll @DoubleRange(max = 3.14) double angle) {
    float across = (float) Math.cos(angle);
    float down = (float) Math.sin(angle);
    float[] values = {400 * across * across, 400 * across * down, 400 * down * down};
    PixelError error = new PixelError(6);
    error.setInformation(values, 0);
    error.u = -1e4 * down;
    error.v = 1e4 * across;
    assertThat(error.squared()).isNotNegative();
  }
}
