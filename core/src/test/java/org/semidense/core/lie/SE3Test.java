package org.semidense.core.lie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;

class SE3Test extends GroupLaws<SE3> {
  @Override
  SE3 exp(double... tangent) {
    return SE3.exp(tangent);
  }

  @Override
  DMatrixRMaj leftJacobian(double[] tangent) {
    return SE3.leftJacobian(tangent);
  }

  @Override
  DMatrixRMaj leftJacobianInverse(double[] tangent) {
    return SE3.leftJacobianInverse(tangent);
  }

  @Override
  double[] tangent(Vec3 t, Vec3 r, double logScale) {
    return new double[] {t.x(), t.y(), t.z(), r.x(), r.y(), r.z()};
  }

  @Property(seed = "1")
  void isASimilarityWithoutScale(@ForAll("tangents") double[] x) {
    assertThat(exp(x).toSim3().distanceTo(Sim3.exp(Arrays.copyOf(x, 7)))).isLessThan(1e-9);
  }

  @Property(seed = "1")
  void halfWayIsAsFarFromBothEnds(@ForAll("tangents") double[] x, @ForAll("tangents") double[] y) {
    SE3 middle = exp(x).interpolate(exp(y), 0.5);
    double half = exp(x).distanceTo(exp(y)) / 2;
    assertThat(middle.distanceTo(exp(x))).isCloseTo(half, within(1e-9));
    assertThat(middle.distanceTo(exp(y))).isCloseTo(half, within(1e-9));
  }
}
