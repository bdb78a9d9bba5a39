package org.semidense.core.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.testing.Jacobians;

class CornerAdjusterTest {
  private static final Pinhole USUAL = Pinhole.withFieldOfView(640, 480, 65);
  private static final Optics TRUTH = new Optics(450, -0.15, 0.03, 6, -4, 0, 0, 1);
  private static final CornerAdjuster ADJUSTER = new CornerAdjuster(OpticsPrior.unknown(USUAL), 1);

  @Test
  void jacobiansMatchCentralDifferences() {
    SE3 view = SE3.exp(0.3, -0.1, 0.2, 0.1, -0.2, 0.05);
    Optics optics = new Optics(450, -0.15, 0.03, 6, -4, 1e-4, 1e-3, 0.8);
    Spot spot = new Spot(80, -60, 5, -3);
    ScenePoint point =
        new ScenePoint(
            new Vec3(0.2, 0.1, -0.3), new Vec3(0.6, -0.3, 1).normalized(), 0.4, 0, List.of(spot));
    Reprojection at = new Reprojection();
    at.evaluate(view, point, optics, spot);
    Jacobians.assertMatches(
        DMatrixRMaj.wrap(2, 6, at.byView), d -> residual(SE3.exp(d).times(view), point, optics));
    Jacobians.assertMatches(
        DMatrixRMaj.wrap(2, 3, at.byPoint), d -> residual(view, point.plus(Vec3.of(d, 0)), optics));
    Jacobians.assertMatches(
        DMatrixRMaj.wrap(2, Optics.SIZE, at.byOptics), d -> residual(view, point, optics.plus(d)));
  }

  @Test
  void aRayLandsOnTheSpotThatItCameFrom() {
    Optics optics = new Optics(450, -0.25, 0.06, 6, -4, 0, 1e-3, 1.3);
    Spot spot = new Spot(300, -220, 5, -3);
    double[] residual = new double[2];
    optics.residual(optics.ray(spot), spot, residual, 0);
    assertThat(residual).containsExactly(new double[2], within(1e-6));
  }

  @Test
  void findsTheOpticsAndThePathDespiteOutliers() {
    SE3 step = SE3.exp(0.1, 0.02, 0.04, 0.02, -0.04, 0.01);
    Bundle bundle = adjusted(step, TRUTH, 1);
    assertThat(bundle.optics().focal()).isCloseTo(450, within(3.0));
    assertThat(bundle.optics().k1()).isCloseTo(-0.15, within(0.01));
    assertThat(bundle.viewsFromWorld().get(0)).isEqualTo(SE3.IDENTITY);
    Vec3 direction = step.power(5).translation().normalized();
    assertThat(bundle.lastView().translation().normalized().distanceTo(direction))
        .isLessThan(3 * 0.2 * ADJUSTER.directionSigma(bundle))
        .isLessThan(Math.toRadians(1));
  }

  @Test
  void aPoolOutvotesOneBundleFromAnotherLens() {
    SE3 step = SE3.exp(0.1, 0.02, 0.04, 0.02, -0.04, 0.01);
    OpticsPool pool = new OpticsPool(ADJUSTER);
    pool.add(adjusted(step, Optics.radial(600, 0), 0));
    IntStream.range(1, 4).forEach(seed -> pool.add(adjusted(step, TRUTH, seed)));
    assertThat(pool.optics().focal()).isCloseTo(450, within(4.0));
    assertThat(pool.focalSigma()).isBetween(Math.abs(pool.optics().focal() / 450 - 1), 0.05);
  }

  @Test
  void onlyABundleFromAnotherLensContradictsThePool() {
    SE3 step = SE3.exp(0.1, 0.02, 0.04, 0.02, -0.04, 0.01);
    OpticsPool pool = new OpticsPool(ADJUSTER);
    IntStream.range(1, 4).forEach(seed -> pool.add(adjusted(step, TRUTH, seed)));
    assertThat(pool.contradictions()).isZero();
    pool.add(adjusted(step, Optics.radial(600, 0), 0));
    assertThat(pool.contradictions()).isOne();
  }

  @Test
  void aPoolScattersOnlyWhenMostOfItsBundlesDisagree() {
    SE3 step = SE3.exp(0.1, 0.02, 0.04, 0.02, -0.04, 0.01);
    OpticsPool pool = new OpticsPool(ADJUSTER);
    IntStream.range(1, 3).forEach(seed -> pool.add(adjusted(step, TRUTH, seed)));
    pool.add(adjusted(step, Optics.radial(600, 0), 0));
    assertThat(pool.scatter()).isOne();
    pool.add(adjusted(step, Optics.radial(380, 0), 0));
    pool.add(adjusted(step, Optics.radial(520, 0.1), 0));
    assertThat(pool.scatter()).isGreaterThan(2);
  }

  @Test
  void goingStraightLeavesTheFocalLengthOpen() {
    OpticsPool pool = new OpticsPool(ADJUSTER);
    pool.add(adjusted(SE3.exp(0, 0, -0.1, 0, 0, 0), TRUTH, 1));
    assertThat(pool.focalSigma()).isGreaterThan(0.15);
  }

  /** Six noisy views, a tenth of whose points slide, adjusted from the usual optics. */
  private static Bundle adjusted(SE3 step, Optics truth, int seed) {
    Random random = new Random(seed);
    List<SE3> views =
        IntStream.range(0, 6).mapToObj(i -> i == 0 ? SE3.IDENTITY : step.power(i)).toList();
    Optics start = ADJUSTER.prior().mean();
    List<ScenePoint> points = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      Vec3 place =
          new Vec3(1.2 * random.nextDouble() - 0.6, random.nextDouble() - 0.5, 1)
              .times(2 + 4 * random.nextDouble());
      double slide = i % 10 == 0 ? 5 : 0.2;
      List<Spot> spots = new ArrayList<>();
      for (SE3 view : views.subList(i % 3, 6)) {
        double[] pixel = new double[2];
        truth.residual(view.apply(place), new Spot(0, 0, 0, 0), pixel, 0);
        spots.add(
            new Spot(
                pixel[0] + slide * random.nextGaussian(),
                pixel[1] + slide * random.nextGaussian(),
                0,
                0));
      }
      points.add(ScenePoint.triangulate(views, start, i % 3, spots));
    }
    return ADJUSTER.adjust(ADJUSTER.settle(new Bundle(views, points, start)), 15);
  }

  private static double[] residual(SE3 view, ScenePoint point, Optics optics) {
    Reprojection error = new Reprojection();
    error.evaluate(view, point, optics, point.spots().get(0));
    return error.residual;
  }
}
