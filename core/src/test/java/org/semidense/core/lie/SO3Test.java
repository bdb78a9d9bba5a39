package org.semidense.core.lie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;

class SO3Test extends GroupLaws<SO3> {
  @Override
  SO3 exp(double... tangent) {
    return SO3.exp(tangent);
  }

  @Override
  DMatrixRMaj leftJacobian(double[] tangent) {
    return SO3.leftJacobian(Vec3.of(tangent, 0));
  }

  @Override
  DMatrixRMaj leftJacobianInverse(double[] tangent) {
    return SO3.leftJacobianInverse(Vec3.of(tangent, 0));
  }

  @Override
  double[] tangent(Vec3 translation, Vec3 rotation, double logScale) {
    return rotation.toArray();
  }

  @Property(seed = "1")
  void comesBackFromItsMatrix(@ForAll("tangents") double[] x) {
    assertThat(SO3.fromMatrix(exp(x).matrix()).distanceTo(exp(x))).isLessThan(1e-12);
  }

  @Example
  void aQuarterTurnAboutZTakesXToY() {
    Vec3 turned = SO3.exp(0, 0, Math.PI / 2).apply(new Vec3(1, 0, 0));
    assertThat(turned.distanceTo(new Vec3(0, 1, 0))).isLessThan(1e-15);
  }

  @Example
  void aHalfTurnHasALogarithm() {
    assertThat(new SO3(0, 1, 0, 0).log())
        .containsExactly(new double[] {0, Math.PI, 0}, within(1e-15));
  }
}
