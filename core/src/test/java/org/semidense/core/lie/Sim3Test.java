package org.semidense.core.lie;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Example;
import org.ejml.data.DMatrixRMaj;

class Sim3Test extends GroupLaws<Sim3> {
  @Override
  Sim3 exp(double... tangent) {
    return Sim3.exp(tangent);
  }

  @Override
  DMatrixRMaj leftJacobian(double[] tangent) {
    return Sim3.leftJacobian(tangent);
  }

  @Override
  DMatrixRMaj leftJacobianInverse(double[] tangent) {
    return Sim3.leftJacobianInverse(tangent);
  }

  @Override
  double[] tangent(Vec3 t, Vec3 r, double logScale) {
    return new double[] {t.x(), t.y(), t.z(), r.x(), r.y(), r.z(), logScale};
  }

  @Example
  void theLastValueIsTheLogarithmOfTheScale() {
    Vec3 moved = Sim3.exp(0, 0, 0, 0, 0, 0, Math.log(3)).apply(new Vec3(1, 2, 3));
    assertThat(moved.distanceTo(new Vec3(3, 6, 9))).isLessThan(1e-12);
  }
}
