package org.semidense.trajectory.imu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;

class BatchCalibrationTest {
  private final Rig rig = Rig.handHeld();

  private static BatchCalibration solve(Rig rig, ImuSettings settings) {
    return BatchCalibration.of(rig.samples(12, 1), rig.tracks(12, 1), settings).orElseThrow();
  }

  private void assertFound(BatchCalibration result) {
    rig.assertFound(result.calibration().mean());
    assertThat(result.metricMaps()).containsExactly(0);
    assertThat(result.leverDetermined()).isTrue();
    Sim3 error = result.fit().placement(0).worldFromMap().times(Rig.MAP_FROM_WORLD);
    assertThat(error.scale()).isCloseTo(1, within(0.01));
    assertThat(error.rotation().apply(InertialState.UP).distanceTo(InertialState.UP))
        .isLessThan(0.005);
  }

  @Test
  void findsEverythingFromNothing() {
    BatchCalibration result = solve(rig, Rig.NOTHING_GIVEN);
    assertFound(result);
    assertThat(result.notes()).isEmpty();
    assertThat(result.fit().noise().of(NoiseSource.POSITION_JITTER))
        .isCloseTo(5e-4, within(1.5e-4));
    assertThat(result.fit().noise().of(NoiseSource.ACCELEROMETER))
        .isCloseTo(0.03 / Math.sqrt(200), within(2e-4));
  }

  @Test
  void errorsAreOfTheSizeOfTheirStandardDeviations() {
    List<Double> squares = new ArrayList<>();
    for (int seed = 0; seed < 5; seed++) {
      BatchCalibration result =
          BatchCalibration.of(rig.samples(6, seed), rig.tracks(6, seed), Rig.NOTHING_GIVEN)
              .orElseThrow();
      double[] error = result.calibration().mean().minus(rig.truth());
      for (int i = 0; i < ImuCalibration.GYRO_BIAS; i++) {
        squares.add(error[i] * error[i] / result.calibration().covariance().get(i, i));
      }
      InertialFit.Placement placement = result.fit().placement(0);
      squares.add(
          Math.pow(Math.log(placement.worldFromMap().scale() / 2.5) / placement.scaleSigma(), 2));
    }
    assertThat(Math.sqrt(squares.stream().mapToDouble(s -> s).average().orElseThrow()))
        .isBetween(0.4, 1.5);
  }

  @Test
  void copesWithWrongPosesAndMissingSamples() {
    PoseTrack clean = rig.tracks(12, 1).get(0);
    List<SE3> poses = new ArrayList<>(clean.mapFromCamera());
    for (int i = 17; i < poses.size(); i += 61) {
      poses.set(i, poses.get(i).times(SE3.exp(0.03, -0.02, 0.01, 0.02, 0.03, 0)));
    }
    ImuSamples all = rig.samples(12, 1);
    int[] kept = IntStream.range(0, all.size() - 500).filter(i -> i < 900 || i > 1100).toArray();
    ImuSamples samples =
        ImuSamples.of(
            Arrays.stream(kept).mapToDouble(i -> all.times()[i]).toArray(),
            Arrays.stream(kept).mapToObj(all.gyroscope()::get).toList(),
            Arrays.stream(kept).mapToObj(all.accelerometer()::get).toList());
    List<PoseTrack> tracks = List.of(new PoseTrack(0, clean.times(), poses));
    assertFound(BatchCalibration.of(samples, tracks, Rig.NOTHING_GIVEN).orElseThrow());
  }

  @Test
  void measuresHowFarAMapsScaleDrifts() {
    PoseTrack clean = rig.tracks(12, 1).get(0);
    List<SE3> poses = new ArrayList<>(List.of(clean.mapFromCamera().get(0)));
    for (int i = 1; i < clean.size(); i++) {
      double stretch = Math.exp(0.02 * (clean.times()[i] - 6));
      Vec3 step = clean.position(i).minus(clean.position(i - 1)).times(stretch);
      poses.add(new SE3(clean.rotation(i), poses.get(i - 1).translation().plus(step)));
    }
    List<PoseTrack> tracks = List.of(new PoseTrack(0, clean.times(), poses));
    BatchCalibration result =
        BatchCalibration.of(rig.samples(12, 1), tracks, Rig.NOTHING_GIVEN).orElseThrow();
    rig.assertFound(result.calibration().mean());
    assertThat(result.fit().placement(0).scaleDrift())
        .isCloseTo(0.24 / Math.sqrt(12), within(0.01));
  }

  @Test
  void recognisesDegreesANegatedAccelerometerAndAnotherEpoch() {
    ImuCalibration mounted = Rig.MOUNTED;
    Rig late =
        new Rig(
            rig.worldFromCamera(),
            new ImuCalibration(
                mounted.imuFromCamera(), 1.7e9, mounted.gyroBias(), mounted.accelBias()));
    ImuSamples samples = late.samples(12, 1).scaled(Math.toDegrees(1), -1);
    BatchCalibration result =
        BatchCalibration.of(samples, late.tracks(12, 1), Rig.NOTHING_GIVEN).orElseThrow();
    late.assertFound(result.calibration().mean());
    assertThat(String.join(" ", result.notes())).contains("degrees", "negated", "1700000000.0");
  }

  @Test
  void refusesTheSamplesOfAnotherRecording() {
    Rig other = new Rig(t -> new SE3(Rig.sway(1.37 * t + 40), Rig.walk(t)), Rig.MOUNTED);
    assertThat(BatchCalibration.of(other.samples(12, 1), rig.tracks(12, 1), Rig.NOTHING_GIVEN))
        .isEmpty();
  }

  @Test
  void aSteadyGlideGivesTheRotationButNoScale() {
    Rig gliding = new Rig(t -> new SE3(Rig.sway(t), new Vec3(0.5 * t, 0, 0)), Rig.MOUNTED);
    BatchCalibration result = solve(gliding, Rig.NOTHING_GIVEN);
    assertThat(result.metricMaps()).isEmpty();
    assertThat(result.leverDetermined()).isFalse();
    assertThat(result.calibration().mean().rotation().distanceTo(Rig.MOUNTED.rotation()))
        .isLessThan(0.005);
  }

  @Test
  void turnsAboutOneAxisGiveTheScaleButNotTheLever() {
    Rig wheeled =
        new Rig(
            t ->
                new SE3(
                    SO3.exp(0, 0, Rig.sway(t).rotationVector().x() * 2).times(SO3.exp(1.4, 0, 0)),
                    new Vec3(Rig.walk(t).x(), Rig.walk(t).y(), 0)),
            Rig.MOUNTED);
    BatchCalibration result = solve(wheeled, Rig.NOTHING_GIVEN);
    assertThat(result.metricMaps()).containsExactly(0);
    assertThat(result.fit().placement(0).worldFromMap().scale()).isCloseTo(2.5, within(0.05));
    assertThat(result.calibration().mean().rotation().distanceTo(Rig.MOUNTED.rotation()))
        .isLessThan(0.02);
    assertThat(result.leverDetermined()).isFalse();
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
    ImuCalibration inverse = ImuCalibration.of(Rig.MOUNTED.imuFromCamera().inverse(), 0);
    BatchCalibration result = solve(rig, new ImuSettings(ImuNoise.PHONE, inverse, false));
    assertFound(result);
    assertThat(result.notes()).singleElement().asString().contains("inverse");
  }

  @Test
  void carriesThePoseFromOneMapToTheNext() {
    Sim3 second = Sim3.exp(3, 1, -2, 2, 0.3, 1, 1.5);
    List<PoseTrack> tracks =
        List.of(rig.track(0, 0, 6, Rig.MAP_FROM_WORLD, 1), rig.track(3, 8, 14, second, 2));
    InertialFit fit =
        BatchCalibration.of(rig.samples(14, 1), tracks, Rig.NOTHING_GIVEN).orElseThrow().fit();
    SE3 found = fit.worldFromCamera(6).inverse().times(fit.worldFromCamera(8));
    SE3 truth = rig.worldFromCamera().apply(6).inverse().times(rig.worldFromCamera().apply(8));
    assertThat(found.distanceTo(truth))
        .isLessThan(0.02)
        .isLessThan(3 * fit.displacementSigma(6, 8));
    assertThat(fit.placement(3).worldFromMap().scale() * second.scale()).isCloseTo(1, within(0.02));
  }
}
