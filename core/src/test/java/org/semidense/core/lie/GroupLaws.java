package org.semidense.core.lie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import org.ejml.data.DMatrixRMaj;
import org.semidense.core.testing.Jacobians;

/** The laws that every group obeys, also at rotations near 0 and near pi. */
@PropertyDefaults(tries = 300, edgeCases = EdgeCasesMode.NONE)
abstract class GroupLaws<G extends LieGroup<G>> {
  private static final double EXACT = 1e-9;
  private static final Vec3 POINT = new Vec3(0.7, -1.3, 2.1);

  abstract G exp(double... tangent);

  abstract DMatrixRMaj leftJacobian(double[] tangent);

  abstract DMatrixRMaj leftJacobianInverse(double[] tangent);

  /** Those of the three parts that the group has, in its order. */
  abstract double[] tangent(Vec3 translation, Vec3 rotation, double logScale);

  @Provide
  Arbitrary<double[]> tangents() {
    Arbitrary<Double> tiny = Arbitraries.integers().between(2, 32).map(i -> Math.pow(10, -i / 2.0));
    Arbitrary<Double> angles =
        Arbitraries.oneOf(
            Arbitraries.just(0.0),
            tiny,
            Arbitraries.doubles().between(0.01, 3.1),
            tiny.map(gap -> Math.PI - Math.max(gap, 1e-12)));
    Arbitrary<Double> logScales = Arbitraries.oneOf(tiny, Arbitraries.doubles().between(-2, 2));
    Arbitrary<Vec3> vectors =
        Arbitraries.doubles()
            .between(-3, 3)
            .array(double[].class)
            .ofSize(3)
            .map(v -> Vec3.of(v, 0));
    Arbitrary<Vec3> axes = vectors.filter(v -> v.norm() > 0).map(Vec3::normalized);
    return Combinators.combine(vectors, axes, angles, logScales)
        .as(
            (translation, axis, angle, logScale) ->
                tangent(translation, axis.times(angle), logScale));
  }

  @Property(seed = "1")
  void logUndoesExp(@ForAll("tangents") double[] x) {
    assertThat(exp(x).log()).containsExactly(x, within(EXACT));
  }

  @Property(seed = "1")
  void expUndoesLog(@ForAll("tangents") double[] x, @ForAll("tangents") double[] y) {
    G product = exp(x).times(exp(y));
    assertActAlike(exp(product.log()), product);
  }

  @Property(seed = "1")
  void aProductAppliesItsRightFactorFirst(
      @ForAll("tangents") double[] x, @ForAll("tangents") double[] y) {
    Vec3 inTurn = exp(x).apply(exp(y).apply(POINT));
    assertThat(exp(x).times(exp(y)).apply(POINT).distanceTo(inTurn)).isLessThan(EXACT);
  }

  @Property(seed = "1")
  void productsAssociate(
      @ForAll("tangents") double[] x,
      @ForAll("tangents") double[] y,
      @ForAll("tangents") double[] z) {
    assertActAlike(exp(x).times(exp(y)).times(exp(z)), exp(x).times(exp(y).times(exp(z))));
  }

  @Property(seed = "1")
  void theInverseUndoes(@ForAll("tangents") double[] x) {
    assertThat(exp(x).inverse().apply(exp(x).apply(POINT)).distanceTo(POINT)).isLessThan(EXACT);
    assertActAlike(exp(x).inverse(), exp(scaled(x, -1)));
    assertThat(exp(x).distanceTo(exp(x))).isLessThan(EXACT);
  }

  @Property(seed = "1")
  void stepsAlongOneTangentAddUp(@ForAll("tangents") double[] x) {
    assertActAlike(exp(scaled(x, 0.3)).times(exp(scaled(x, 0.7))), exp(x));
  }

  @Property(seed = "1")
  void theAdjointCarriesATangentAcross(@ForAll("tangents") double[] x) {
    G g = exp(x);
    Jacobians.assertMatches(g.adjoint(), d -> g.times(exp(d)).times(g.inverse()).log());
  }

  @Property(seed = "1")
  void theLeftJacobianIsTheDerivativeOfExp(@ForAll("tangents") double[] x) {
    Jacobians.assertMatches(leftJacobian(x), d -> exp(sum(x, d)).times(exp(x).inverse()).log());
  }

  @Property(seed = "1")
  void itsInverseIsTheDerivativeOfLog(@ForAll("tangents") double[] nearlyX) {
    // The logarithm jumps at pi, so the differences must stay short of it.
    double[] x = scaled(nearlyX, 0.9999);
    Jacobians.assertMatches(leftJacobianInverse(x), d -> exp(d).times(exp(x)).log());
  }

  private void assertActAlike(G actual, G expected) {
    for (Vec3 point : List.of(Vec3.ZERO, POINT, new Vec3(1, 0, 0), new Vec3(0, 1, 0))) {
      Vec3 place = expected.apply(point);
      assertThat(actual.apply(point).distanceTo(place)).isLessThan(EXACT * (1 + place.norm()));
    }
  }

  private static double[] scaled(double[] x, double factor) {
    return Arrays.stream(x).map(value -> value * factor).toArray();
  }

  private static double[] sum(double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(i -> x[i] + y[i]).toArray();
  }
}
