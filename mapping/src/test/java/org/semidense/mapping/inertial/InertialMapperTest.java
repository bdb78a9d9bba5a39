package org.semidense.mapping.inertial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.Upright;
import org.semidense.trajectory.imu.CalibrationBelief;
import org.semidense.trajectory.imu.ImuCalibration;
import org.semidense.trajectory.imu.ImuClock;
import org.semidense.trajectory.imu.ImuNoise;
import org.semidense.trajectory.imu.ImuSamples;
import org.semidense.trajectory.imu.ImuSettings;
import org.semidense.trajectory.imu.PoseTrack;

class InertialMapperTest {
  private final SimulatedRig rig = SimulatedRig.handHeld();

  private static TrackedMap solve(ImuSamples samples, PoseTrack... tracks) {
    return new TrackedMap(samples, ImuSettings.UNKNOWN).finished(tracks);
  }

  private static TrackedMap solve(SimulatedRig rig, ImuSettings settings) {
    return new TrackedMap(rig.samples(12, 1), settings).finished(rig.track(12, 1));
  }

  private static PoseTrack changed(PoseTrack track, IntFunction<SE3> poses) {
    return new PoseTrack(
        0, track.times(), IntStream.range(0, track.size()).mapToObj(poses).toList());
  }

  private void assertFound(TrackedMap result) {
    rig.assertFound(result.calibration().mean());
    assertThat(result.findings().scales()).containsOnlyKeys(0);
    assertThat(result.calibration().leverSigma().norm()).isLessThan(0.03);
    assertThat(result.size(rig)).isCloseTo(1, within(0.01));
    Vec3 up =
        result
            .track()
            .mapFromCamera()
            .get(0)
            .rotation()
            .times(SimulatedRig.sway(0).inverse())
            .apply(Upright.Z);
    assertThat(up.distanceTo(Upright.Z)).isLessThan(0.005);
  }

  @Test
  void findsEverythingFromNothing() {
    TrackedMap result = solve(rig, ImuSettings.UNKNOWN);
    assertFound(result);
    assertThat(result.findings().notes()).isEmpty();
    assertThat(result.findings().stabilised()).isFalse();
  }

  @Test
  void errorsAreOfTheSizeOfTheirStandardDeviations() {
    DoubleStream.Builder squares = DoubleStream.builder();
    for (int seed = 0; seed < 5; seed++) {
      TrackedMap result = solve(rig.samples(6, seed), rig.track(6, seed));
      double[] error = result.calibration().mean().minus(rig.truth());
      for (int i = 0; i < ImuCalibration.GYRO_BIAS; i++) {
        squares.add(error[i] * error[i] / result.calibration().covariance().get(i, i));
      }
      double sigma = Objects.requireNonNull(result.findings().scales().get(0)).sigma();
      squares.add(Math.pow(Math.log(result.size(rig)) / sigma, 2));
    }
    assertThat(Math.sqrt(squares.build().average().orElseThrow())).isBetween(0.4, 1.5);
  }

  @Test
  void copesWithWrongPosesAndMissingSamples() {
    PoseTrack clean = rig.track(12, 1);
    SE3 wrong = SE3.exp(0.03, -0.02, 0.01, 0.02, 0.03, 0);
    ImuSamples all = rig.samples(12, 1);
    int[] kept = IntStream.range(0, all.size() - 500).filter(i -> i < 900 || i > 1100).toArray();
    ImuSamples samples =
        ImuSamples.of(
            Arrays.stream(kept).mapToDouble(i -> all.times()[i]).toArray(),
            Arrays.stream(kept).mapToObj(all.gyroscope()::get).toList(),
            Arrays.stream(kept).mapToObj(all.accelerometer()::get).toList());
    assertFound(
        solve(
            samples,
            changed(
                clean,
                i -> clean.mapFromCamera().get(i).times(i % 61 == 17 ? wrong : SE3.IDENTITY))));
  }

  @Test
  void straightensAMapWhoseScaleDrifts() {
    List<SE3> clean = rig.track(12, 1).mapFromCamera();
    List<Vec3> places = new ArrayList<>(List.of(clean.get(0).translation()));
    for (int i = 1; i < clean.size(); i++) {
      Vec3 step = clean.get(i).translation().minus(clean.get(i - 1).translation());
      places.add(places.get(i - 1).plus(step.times(Math.exp(0.02 * (i / 30.0 - 6)))));
    }
    TrackedMap result =
        solve(
            rig.samples(12, 1),
            changed(rig.track(12, 1), i -> new SE3(clean.get(i).rotation(), places.get(i))));
    assertFound(result);
    assertThat(Objects.requireNonNull(result.findings().scales().get(0)).drift())
        .isCloseTo(0.24 / Math.sqrt(12), within(0.01));
    assertThat(result.worstError(rig)).isLessThan(0.04);
  }

  @Test
  void recognisesDegreesANegatedAccelerometerAndAnotherEpoch() {
    SimulatedRig late = rig.withClock(ImuClock.ahead(1.7e9));
    TrackedMap result = solve(late.samples(12, 1).scaled(Math.toDegrees(1), -1), late.track(12, 1));
    late.assertFound(result.calibration().mean());
    assertThat(String.join(" ", result.findings().notes()))
        .contains("degrees", "negated", "1700000000.0");
  }

  @Test
  void findsTheRateOfAnyClock() {
    for (double rate : new double[] {0.96, 1.001, 1.008, 1.03}) {
      SimulatedRig other = rig.withClock(new ImuClock(0.1, rate, 0));
      TrackedMap result = solve(other.samples(20, 1), other.track(20, 1));
      other.assertFound(result.calibration().mean());
      assertThat(result.calibration().mean().clock().rate()).isCloseTo(rate, within(2e-4));
      assertThat(result.size(rig)).isCloseTo(1, within(0.01));
    }
  }

  @Test
  void findsTheScaleOfAStabilisedVideoEvenIfItLags() {
    for (double lag : new double[] {0, 0.15}) {
      SimulatedRig shown =
          new SimulatedRig(
              t -> new SE3(SimulatedRig.slowSway(t - lag), SimulatedRig.walk(t)), rig.truth());
      TrackedMap result = solve(rig.samples(15, 1), shown.track(15, 1));
      assertThat(result.findings().stabilised()).isTrue();
      assertThat(result.size(rig)).isCloseTo(1, within(0.03));
    }
  }

  @Test
  void leavesTheMapAloneWithTheSamplesOfAnotherRecording() {
    SimulatedRig other =
        new SimulatedRig(
            t -> new SE3(SimulatedRig.sway(1.37 * t + 40), SimulatedRig.walk(t)), rig.truth());
    TrackedMap result = solve(other.samples(12, 1), rig.track(12, 1));
    assertThat(result.findings().calibration()).isNull();
    assertThat(result.size(rig)).isCloseTo(0.4, within(0.005));
  }

  @Test
  void aSteadyGlideGivesTheRotationButNoScale() {
    SimulatedRig gliding =
        new SimulatedRig(t -> new SE3(SimulatedRig.sway(t), new Vec3(0.5 * t, 0, 0)), rig.truth());
    TrackedMap result = solve(gliding, ImuSettings.UNKNOWN);
    assertThat(result.findings().scales()).isEmpty();
    assertThat(result.size(gliding)).isCloseTo(0.4, within(0.005));
    assertThat(result.calibration().mean().rotation().distanceTo(rig.truth().rotation()))
        .isLessThan(0.005);
  }

  @Test
  void turnsAboutOneAxisGiveTheScaleButNotTheLever() {
    SimulatedRig wheeled =
        new SimulatedRig(
            t ->
                new SE3(
                    SO3.exp(0, 0, SimulatedRig.sway(t).rotationVector().x() * 2)
                        .times(SO3.exp(1.4, 0, 0)),
                    new Vec3(SimulatedRig.walk(t).x(), SimulatedRig.walk(t).y(), 0)),
            rig.truth());
    TrackedMap result = solve(wheeled, ImuSettings.UNKNOWN);
    assertThat(result.size(wheeled)).isCloseTo(1, within(0.02));
    assertThat(result.calibration().mean().rotation().distanceTo(rig.truth().rotation()))
        .isLessThan(0.02);
    assertThat(result.calibration().leverSigma().norm()).isGreaterThan(0.03);
  }

  @Test
  void refinesAGivenCalibrationUnlessItIsHeld() {
    assertFound(solve(rig, new ImuSettings(ImuNoise.PHONE, rig.wrong(), false)));
    CalibrationBelief held =
        solve(rig, new ImuSettings(ImuNoise.PHONE, rig.wrong(), true)).calibration();
    assertThat(held.mean().imuFromCamera().distanceTo(rig.wrong().imuFromCamera()))
        .isLessThan(1e-7);
    assertThat(held.mean().clockOffset()).isCloseTo(rig.wrong().clockOffset(), within(1e-7));
    assertThat(held.leverSigma()).isEqualTo(Vec3.ZERO);
  }

  @Test
  void setsAsideACalibrationThatWasGivenTheWrongWayRound() {
    ImuCalibration inverse = ImuCalibration.of(rig.truth().imuFromCamera().inverse(), 0);
    TrackedMap result = solve(rig, new ImuSettings(ImuNoise.PHONE, inverse, false));
    assertFound(result);
    assertThat(result.findings().notes()).singleElement().asString().contains("inverse");
  }

  @Test
  void joinsMapsAcrossABlindSpellUnlessTheImuWasBlindToo() {
    PoseTrack[] tracks = {
      rig.track(0, 0, 6, SimulatedRig.MAP_FROM_WORLD, 1),
      rig.track(3, 8, 14, Sim3.exp(3, 1, -2, 2, 0.3, 1, -0.5), 2)
    };
    ImuSamples all = rig.samples(14, 1);
    TrackedMap joined = solve(all, tracks);
    MapSnapshot map = joined.map.snapshot();
    assertThat(map.maps()).containsExactly(0);
    assertThat(joined.findings().joins()).isEqualTo(1);
    assertThat(joined.worstError(rig)).isLessThan(0.04);
    SE3 before = map.worldFromFrame(map.frames().get(179));
    SE3 blind = map.worldFromFrame(joined.findings().path().frame(map, 0, 7).orElseThrow());
    SE3 truth =
        rig.worldFromCamera().apply(179 / 30.0).inverse().times(rig.worldFromCamera().apply(7));
    assertThat(before.inverse().times(blind).distanceTo(truth)).isLessThan(0.02);

    int[] kept = IntStream.range(0, all.size()).filter(i -> i < 1550 || i > 1650).toArray();
    TrackedMap apart =
        solve(
            ImuSamples.of(
                Arrays.stream(kept).mapToDouble(i -> all.times()[i]).toArray(),
                Arrays.stream(kept).mapToObj(all.gyroscope()::get).toList(),
                Arrays.stream(kept).mapToObj(all.accelerometer()::get).toList()),
            tracks);
    assertThat(apart.map.snapshot().maps()).hasSize(2);
    assertThat(apart.findings().path().frame(apart.map.snapshot(), 0, 7)).isEmpty();
  }

  @Test
  void isInMetresAndPredictsTurnsWhileTheRunGoesOn() {
    TrackedMap running = new TrackedMap(rig.samples(16, 1), ImuSettings.UNKNOWN);
    assertThat(running.mapper.motion().rotation(5, 5.1)).isEmpty();
    running.add(rig.track(16, 1), running.mapper::afterFrame);
    assertThat(running.size(rig)).isCloseTo(1, within(0.02));
    assertThat(running.findings().scales()).containsOnlyKeys(0);
    rig.assertFound(running.calibration().mean());
    SO3 truth = SimulatedRig.sway(5).inverse().times(SimulatedRig.sway(5.1));
    assertThat(running.mapper.motion().rotation(5, 5.1).orElseThrow().distanceTo(truth))
        .isLessThan(1e-3);
    assertThat(running.mapper.motion().rotation(16.9, 17.1)).isEmpty();
  }
}
