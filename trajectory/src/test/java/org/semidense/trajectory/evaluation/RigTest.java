package org.semidense.trajectory.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.testing.Jacobians;
import org.semidense.trajectory.evaluation.Motions.Device;

class RigTest {
  static final EvaluationSettings EXTRINSIC =
      new EvaluationSettings(
          Alignment.SIM3,
          OptionalDouble.of(0),
          true,
          RelativeStep.ONE_FRAME,
          PosePairs.DEFAULT_TOLERANCE);
  private static final EvaluationSettings BOTH = EXTRINSIC.findingOffset();

  private final Random random = new Random(1);

  @Property(tries = 25, seed = "6", shrinking = ShrinkingMode.OFF)
  void recoversTheClockAndTheExtrinsic(
      @ForAll long seed,
      @ForAll @DoubleRange(min = -10, max = 10) @Scale(6) double offset,
      @ForAll @IntRange(min = 1000, max = 2000) int poses,
      @ForAll @IntRange(min = 20, max = 50) int rate,
      @ForAll @IntRange(min = 2, max = 5) int thinning) {
    Random chance = new Random(seed);
    Trajectory truth = Motions.sample(Motions.wandering(chance), 0, rate, poses);
    int[] kept = IntStream.range(0, poses).filter(i -> chance.nextInt(thinning) == 0).toArray();
    Device device = Device.any(chance, offset);

    Evaluation result = Evaluation.of(truth, device.records(truth.select(kept), chance), BOTH);

    assertRecovers(device, result);
    assertThat(result.world().scale() / device.world().scale()).isCloseTo(1, within(1e-3));
    assertThat(rig(result).undetermined()).isEqualTo(new Undetermined(List.of(), List.of()));
    assertThat(rig(result).rivalOffset()).isEmpty();
    assertThat(rig(result).poorMatch()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1_700_000_000.25, -1_700_000_000.25, 95.5})
  void findsAShortClipInALongRecordingOfAnotherEpoch(double offset) {
    DoubleFunction<SE3> motion = Motions.wandering(random);
    double epoch = Math.max(0, offset);
    Device device = Device.any(random, offset + 130);
    Trajectory truth = Motions.sample(motion, 0, 50, 10_000).shifted(epoch);
    Trajectory clip = Motions.sample(motion, 130.003, 30, 600).shifted(epoch);
    assertRecovers(device, Evaluation.of(truth, device.records(clip, random), BOTH));
  }

  @Test
  void aStrayStampAtZeroDoesNotHideTheClock() {
    Trajectory clean = Motions.sample(Motions.wandering(random), 0, 50, 1500).shifted(1.7e9);
    double[] stamps =
        IntStream.range(0, 1500).mapToDouble(i -> i == 0 ? 0 : clean.stamp(i)).toArray();
    Device device = Device.any(random, 4.2);
    assertRecovers(
        device,
        Evaluation.of(Trajectory.of(stamps, clean::pose), device.records(clean, random), BOTH));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.0012, 0.0031, 0.0088})
  void noiseInTheInterpolatedTrajectoryDoesNotPullTheOffsetBetweenItsSamples(double phase) {
    DoubleFunction<SE3> motion = Motions.wandering(random);
    Device device = Device.any(random, -2.5);
    Trajectory dense = device.records(Motions.sample(motion, phase, 100, 5000), random);
    assertRecovers(device, Evaluation.of(Motions.sample(motion, 0, 20, 1000), dense, BOTH));
  }

  @Test
  void motionThatNearlyRepeatsDoesNotTrapTheClock() {
    DoubleFunction<Vec3> sway = Motions.waves(random, 0.01);
    DoubleFunction<SE3> motion = t -> new SE3(SO3.IDENTITY, sway.apply(t)).times(stirring(t));
    Device device = Device.any(random, 7.3);
    Trajectory estimate = device.records(Motions.sample(motion, 0.004, 30, 1800), random);
    Evaluation result = Evaluation.of(Motions.sample(motion, 0, 100, 6000), estimate, BOTH);
    assertRecovers(device, result);
    assertThat(rig(result).rivalOffset()).isEmpty();
  }

  @Test
  void motionThatRepeatsExactlyGivesTheSmallestOffsetAndNamesARival() {
    Device device = Device.any(random, 0.2);
    Trajectory truth = Motions.sample(RigTest::stirring, 0, 50, 2000);
    Evaluation result = Evaluation.of(truth, device.records(truth, random), BOTH);
    assertRecovers(device, result);
    assertThat(Math.IEEEremainder(rig(result).rivalOffset().orElseThrow() - 0.2, 1.5))
        .isCloseTo(0, within(0.01));
  }

  @Test
  void unrelatedRecordingsAreAPoorMatch() {
    Trajectory one = Motions.sample(Motions.wandering(random), 0, 30, 1500);
    Trajectory other = Motions.sample(Motions.wandering(random), 0, 30, 1500);
    assertThat(rig(Evaluation.of(one, other, BOTH)).poorMatch()).isTrue();
  }

  @Test
  void wildPosesAndGapsDoNotMoveTheAnswer() {
    Trajectory whole = Motions.sample(Motions.wandering(random), 0, 50, 3000);
    Trajectory truth = whole.select(IntStream.range(0, 3000).filter(i -> i % 500 < 400).toArray());
    Device device = Device.any(random, -6.1);
    Trajectory estimate =
        device
            .records(whole, random)
            .map(pose -> random.nextInt(20) == 0 ? pose.times(Motions.anyPose(random, 1)) : pose);
    assertRecovers(device, Evaluation.of(truth, estimate, BOTH));
  }

  @Test
  void aLongRestDoesNotOutvoteTheMotion() {
    DoubleFunction<SE3> motion = Motions.wandering(random);
    Trajectory truth = Motions.sample(t -> motion.apply(Math.min(t, 20)), 0, 30, 6000);
    Device device = Device.any(random, 2.2);
    assertRecovers(device, Evaluation.of(truth, device.records(truth, random), BOTH));
  }

  @Test
  void driftDoesNotPassForALever() {
    Trajectory truth = Motions.sample(Motions.wandering(random), 0, 30, 3000);
    DoubleFunction<Vec3> drift = Motions.waves(random, 0.15);
    Trajectory drifting =
        Motions.sample(t -> new SE3(SO3.IDENTITY, drift.apply(t / 40)), 0, 30, 3000);
    double[] stamps = IntStream.range(0, 3000).mapToDouble(truth::stamp).toArray();
    Trajectory estimate = Trajectory.of(stamps, i -> drifting.pose(i).times(truth.pose(i)));
    Evaluation result = Evaluation.of(truth, Motions.noisy(estimate, random), BOTH);
    assertThat(result.ate().rmse()).isGreaterThan(0.1);
    assertRecovers(new Device(Sim3.IDENTITY, SE3.IDENTITY, 0), result);
  }

  @Test
  void aCarLeavesTheLeversHeightUndeterminedAndNothingElse() {
    Trajectory exact = Motions.sample(Motions::driving, 0, 20, 1500);
    Device device = Device.any(random, 1.7);
    for (Trajectory truth : List.of(exact, Motions.noisy(exact, random))) {
      Evaluation result = Evaluation.of(truth, device.records(exact, random), BOTH);
      Undetermined loose = rig(result).undetermined();
      assertThat(loose.lever()).hasSize(1);
      assertThat(loose.lever().get(0).z()).isGreaterThan(0.999);
      assertThat(loose.rotation()).isEmpty();
      Vec3 lever = device.body().translation();
      SE3 level = new SE3(device.body().rotation(), new Vec3(lever.x(), lever.y(), 0));
      assertRecovers(new Device(device.world(), level, 1.7), result);
    }
  }

  @Test
  void aSliderLeavesTheLeverAndTheRollUndeterminedButGivesTheClock() {
    DoubleFunction<Vec3> waves = Motions.waves(random, 0.4);
    Trajectory truth =
        Motions.sample(t -> new SE3(SO3.IDENTITY, new Vec3(waves.apply(t).x(), 0, 0)), 0, 30, 1500);
    Evaluation result = Evaluation.of(truth, Device.any(random, 3).records(truth, random), BOTH);
    assertThat(result.timeOffset()).isCloseTo(3, within(1e-3));
    assertThat(rig(result).undetermined().lever()).hasSize(3);
    assertThat(rig(result).undetermined().rotation()).hasSize(1);
    assertThat(rig(result).undetermined().rotation().get(0).x()).isGreaterThan(0.999);
    assertThat(result.extrinsic().translation().norm()).isLessThan(1e-3);
    assertThat(result.tooStraight()).isTrue();
  }

  @Test
  void aFixedWorldStaysFixed() {
    Trajectory truth = Motions.sample(Motions::driving, 0, 20, 1000);
    Device device = new Device(Sim3.IDENTITY, Motions.anyPose(random, 0.5), 0);
    Evaluation result =
        Evaluation.of(
            truth, device.records(truth, random), EXTRINSIC.withAlignment(Alignment.NONE));
    assertThat(result.world()).isEqualTo(Sim3.IDENTITY);
    assertRecovers(device, result);
  }

  @Test
  void mapCoordinatesFarFromTheOriginDoNoHarm() {
    Trajectory local = Motions.sample(Motions.wandering(random), 0, 30, 1000);
    Trajectory truth = local.transformed(new Sim3(SO3.IDENTITY, new Vec3(5e5, 5e6, 300), 1));
    Device device = Device.any(random, 0.4);
    assertRecovers(device, Evaluation.of(truth, device.records(local, random), BOTH));
  }

  @Test
  void theStandardDeviationsMatchTheScatterOfRepeatedRecordings() {
    Trajectory truth = Motions.sample(Motions.wandering(random), 0, 20, 400);
    Device device = Device.any(random, 0);
    Matcher exact = new Matcher(truth, truth);
    double[][] sigmasOff = new double[3][40];
    for (int i = 0; i < 40; i++) {
      Matcher matcher = new Matcher(truth, device.records(truth, random));
      Rig rig =
          new JointFit(matcher, exact.sample(0, 400), 0, Alignment.SIM3, true)
              .solve(new Registration(device.world(), device.body(), 0), ClockSearch.Doubts.NONE);
      SE3 found = rig.truthBodyFromEstimateBody();
      Vec3 turn = found.rotation().times(device.body().rotation().inverse()).rotationVector();
      sigmasOff[0][i] = rig.offset() / rig.offsetSigma();
      sigmasOff[1][i] =
          found.translation().minus(device.body().translation()).x() / rig.leverSigma().x();
      sigmasOff[2][i] = turn.y() / rig.rotationSigma().y();
    }
    for (double[] values : sigmasOff) {
      assertThat(ErrorStatistics.rootMeanSquare(values)).isBetween(0.6, 1.4);
    }
  }

  @Test
  void theJacobiansMatchCentralDifferences() {
    Device device = Device.any(random, 0);
    Registration fit = new Registration(device.world(), device.body(), 0);
    SE3 truth = Motions.anyPose(random, 2);
    StampPair match =
        new StampPair(0, truth, device.world().inverse().times(truth.times(device.body())).rigid());
    Vec3 pivot = new Vec3(1, -2, 0.5);
    Jacobians.assertMatches(
        fit.positionJacobian(match, pivot), d -> fit.plus(d, pivot).positionError(match).toArray());
    Jacobians.assertMatches(
        Registration.rotationJacobian(match),
        d -> fit.plus(d, pivot).rotationError(match).toArray());
  }

  @Test
  void theDescentEndsOnTheParabolasVertex() {
    assertThat(ClockSearch.descend(0, 0.05, t -> Math.pow(t - 0.123456, 2)))
        .isCloseTo(0.123456, within(1e-9));
  }

  /** Repeats every 1.5 s, with no symmetry within that. */
  private static SE3 stirring(double t) {
    double a = 2 * Math.PI * t / 1.5;
    return new SE3(
        SO3.exp(
            0.5 * Math.sin(a),
            0.4 * Math.cos(a) + 0.2 * Math.sin(2 * a),
            0.3 * Math.sin(2 * a + 1)),
        new Vec3(0.3 * Math.cos(a), 0.2 * Math.sin(a + 1), 0.1 * Math.cos(2 * a)));
  }

  private static Rig rig(Evaluation result) {
    return Objects.requireNonNull(result.rig());
  }

  private static void assertRecovers(Device device, Evaluation result) {
    SE3 error = device.body().inverse().times(result.extrinsic());
    assertThat(result.timeOffset()).isCloseTo(device.offset(), within(1e-3));
    assertThat(error.translation().norm()).as("lever").isLessThan(0.003);
    assertThat(Math.toDegrees(error.rotation().angle())).as("rotation").isLessThan(0.1);
  }
}
