package org.semidense.trajectory.spline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.testing.Jacobians;
import org.semidense.trajectory.evaluation.Trajectory;

class SplineTest {
  private static final Knots KNOTS = new Knots(2, 0.5, 3);
  private static final double H = 1e-4;

  private static List<SE3> controls(long seed) {
    Random random = new Random(seed);
    List<SE3> controls = new ArrayList<>(List.of(SE3.exp(random.doubles(6, -2, 2).toArray())));
    double size = Math.pow(10, -random.nextInt(4));
    while (controls.size() < KNOTS.controls()) {
      SE3 step = SE3.exp(random.doubles(6, -size, size).toArray());
      controls.add(controls.get(controls.size() - 1).times(step));
    }
    return controls;
  }

  private static double time(long seed) {
    Random random = new Random(~seed);
    return 2 + 0.5 * (random.nextInt(3) + random.nextDouble(0.01, 0.99));
  }

  @Property(tries = 30, seed = "1")
  void derivativesByTimeMatchCentralDifferences(@ForAll long seed) {
    double t = time(seed);
    SE3Spline spline = new SE3Spline(KNOTS, controls(seed));
    Motion now = spline.at(t);
    SE3 before = spline.at(t - H).worldFromBody();
    SE3 after = spline.at(t + H).worldFromBody();
    Vec3 velocity = after.translation().minus(before.translation()).times(0.5 / H);
    Vec3 change = spline.at(t + H).velocity().minus(spline.at(t - H).velocity());
    Vec3 turn = before.rotation().inverse().times(after.rotation()).rotationVector();
    assertThat(now.velocity().distanceTo(velocity)).isLessThan(1e-5);
    assertThat(now.acceleration().distanceTo(change.times(0.5 / H))).isLessThan(1e-5);
    assertThat(now.angularVelocity().distanceTo(turn.times(0.5 / H))).isLessThan(1e-5);
    Jacobians.assertMatches(
        new DMatrixRMaj(spline.linearise(t).twistRate()), d -> spline.linearise(t + d[0]).twist());
  }

  @Property(tries = 20, seed = "2")
  void isTwiceDifferentiableAcrossAKnot(@ForAll long seed) {
    SE3Spline spline = new SE3Spline(KNOTS, controls(seed));
    Motion left = spline.at(3 - 1e-9);
    Motion right = spline.at(3 + 1e-9);
    assertThat(left.worldFromBody().distanceTo(right.worldFromBody())).isLessThan(1e-6);
    assertThat(left.velocity().distanceTo(right.velocity())).isLessThan(1e-6);
    assertThat(left.acceleration().distanceTo(right.acceleration())).isLessThan(1e-6);
    assertThat(left.angularVelocity().distanceTo(right.angularVelocity())).isLessThan(1e-6);
  }

  @Property(tries = 15, seed = "3")
  void jacobiansByControlPosesMatchCentralDifferences(@ForAll long seed) {
    SE3Spline spline = new SE3Spline(KNOTS, controls(seed));
    SE3Spline.Linearised at = spline.linearise(time(seed));
    Function<double[], SE3Spline.Linearised> moved =
        delta -> {
          double[] step = new double[6 * KNOTS.controls()];
          System.arraycopy(delta, 0, step, 6 * at.first(), 24);
          return spline.plus(step).linearise(time(seed));
        };
    Jacobians.assertMatches(
        at.poseJacobian(), d -> at.pose().inverse().times(moved.apply(d).pose()).log());
    Jacobians.assertMatches(at.twistJacobian(), d -> moved.apply(d).twist());
    Jacobians.assertMatches(at.twistRateJacobian(), d -> moved.apply(d).twistRate());
  }

  /** A body that faces along a circle of radius 2 at 1.5 rad/s, so its y points at the centre. */
  private static SE3 circling(double t) {
    return SE3.exp(3 * t, 0, 0, 0, 0, 1.5 * t);
  }

  @Test
  void aFitPredictsWhatAnImuReadsOnACircle() {
    double[] times =
        IntStream.range(0, 60).mapToDouble(i -> i / 30.0 + 0.005 * Math.sin(i)).toArray();
    List<SE3> poses = Arrays.stream(times).mapToObj(SplineTest::circling).toList();
    Motion motion = SplineFit.through(times, poses, 0.1).at(0.777);
    Vec3 bias = new Vec3(0.1, 0, 0);
    assertThat(motion.gyroscope(bias).distanceTo(new Vec3(0.1, 0, 1.5))).isLessThan(1e-6);
    assertThat(
            motion.accelerometer(new Vec3(0, 0, -9.81), bias).distanceTo(new Vec3(0.1, 4.5, 9.81)))
        .isLessThan(1e-6);
  }

  @Test
  void resamplesBetweenPosesButNeverAcrossAGap() {
    DoubleFunction<SE3> path =
        t -> new SE3(SO3.exp(0, Math.sin(2 * t), 0), new Vec3(Math.sin(3 * t), t, 0));
    double[] times =
        IntStream.rangeClosed(0, 120)
            .filter(i -> (i <= 30 || i >= 60 || i == 45) && i != 100)
            .mapToDouble(i -> i / 30.0)
            .toArray();
    PathResampler resampler =
        new PathResampler(Trajectory.of(times, i -> path.apply(times[i])), OptionalDouble.empty());
    List<PathResampler.Sample> samples = resampler.at(100).toList();
    assertThat(resampler.pieces()).isEqualTo(2);
    assertThat(samples).hasSize(101 + 201).noneMatch(s -> s.time() > 1.001 && s.time() < 1.999);
    for (PathResampler.Sample sample : samples) {
      double t = sample.time();
      assertThat(sample.motion().worldFromBody().distanceTo(path.apply(t))).isLessThan(1e-4);
      assertThat(sample.motion().velocity().distanceTo(new Vec3(3 * Math.cos(3 * t), 1, 0)))
          .isLessThan(0.01);
    }
  }

  @Test
  void twoPosesAreJoinedAtASteadySpeed() {
    SE3Spline spline = SplineFit.through(new double[] {0, 1}, List.of(circling(0), circling(1)), 1);
    assertThat(spline.at(0.3).worldFromBody().distanceTo(circling(0.3))).isLessThan(1e-6);
  }
}
