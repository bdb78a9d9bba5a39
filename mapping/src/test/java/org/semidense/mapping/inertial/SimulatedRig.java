package org.semidense.mapping.inertial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.trajectory.imu.ImuCalibration;
import org.semidense.trajectory.imu.ImuClock;
import org.semidense.trajectory.imu.ImuSamples;
import org.semidense.trajectory.imu.PoseTrack;

/** A simulated camera and IMU on a known path. Readings come from differences of the path alone. */
record SimulatedRig(DoubleFunction<SE3> worldFromCamera, ImuCalibration truth) {
  static final ImuCalibration MOUNTED =
      new ImuCalibration(
          new SE3(SO3.exp(1.1, -0.7, 2.0), new Vec3(0.04, -0.06, 0.02)),
          ImuClock.ahead(0.31),
          new Vec3(0.01, -0.02, 0.03),
          new Vec3(0.05, -0.03, 0.08));

  /** Each of the map's units is 2.5 m. */
  static final Sim3 MAP_FROM_WORLD = new Sim3(SO3.exp(0.4, 2, -1), new Vec3(1, 2, 3), 0.4);

  static SimulatedRig handHeld() {
    return new SimulatedRig(t -> new SE3(sway(t), walk(t)), MOUNTED);
  }

  SimulatedRig withClock(ImuClock clock) {
    return new SimulatedRig(
        worldFromCamera,
        new ImuCalibration(truth.imuFromCamera(), clock, truth.gyroBias(), truth.accelBias()));
  }

  static SO3 sway(double t) {
    return sway(t, 1);
  }

  /** Without its shake. */
  static SO3 slowSway(double t) {
    return sway(t, 0);
  }

  private static SO3 sway(double t, double shake) {
    return SO3.exp(0, 0, 0.2 * t)
        .times(
            SO3.exp(
                0.25 * Math.sin(1.3 * t) + shake * 0.04 * Math.sin(7.1 * t),
                0.2 * Math.sin(1.9 * t + 1) + shake * 0.03 * Math.sin(9.3 * t),
                0.3 * Math.sin(0.8 * t + 2) + shake * 0.04 * Math.sin(5.9 * t)));
  }

  static Vec3 walk(double t) {
    return new Vec3(
        1.5 * Math.cos(0.3 * t) + 0.1 * Math.sin(2.3 * t),
        1.5 * Math.sin(0.3 * t) + 0.08 * Math.sin(3.1 * t + 1),
        0.1 * Math.sin(1.7 * t) + 0.02 * Math.sin(8 * t));
  }

  /** At 200 Hz with a phone's noise, from a second before time 0. */
  ImuSamples samples(double seconds, long seed) {
    Random random = new Random(seed);
    double[] times = new double[(int) (200 * (seconds + 2))];
    List<Vec3> rates = new ArrayList<>();
    List<Vec3> forces = new ArrayList<>();
    double h = 1e-3;
    for (int i = 0; i < times.length; i++) {
      double t = i / 200.0 - 1;
      SE3 before = imu(t - h);
      SE3 now = imu(t);
      SE3 after = imu(t + h);
      Vec3 rate = before.rotation().inverse().times(after.rotation()).rotationVector();
      Vec3 bend = before.translation().plus(after.translation()).minus(now.translation().times(2));
      Vec3 force =
          now.rotation().inverse().apply(bend.times(1 / (h * h)).plus(new Vec3(0, 0, 9.81)));
      times[i] = truth.clock().imuTime(t);
      rates.add(rate.times(0.5 / h).plus(truth.gyroBias()).plus(noise(random, 0.003)));
      forces.add(force.plus(truth.accelBias()).plus(noise(random, 0.03)));
    }
    return ImuSamples.of(times, rates, forces);
  }

  /**
   * At 30 Hz, with 0.5 mm and 0.02 degrees of jitter off keyframes, and a millimetre of drift in a
   * second.
   */
  PoseTrack track(int map, double from, double to, Sim3 mapFromWorld, long seed) {
    Random random = new Random(~seed);
    double[] times = new double[(int) Math.round(30 * (to - from))];
    List<SE3> poses = new ArrayList<>();
    Vec3 drift = Vec3.ZERO;
    for (int i = 0; i < times.length; i++) {
      times[i] = from + i / 30.0;
      drift = drift.plus(noise(random, 1e-3 / Math.sqrt(30)));
      SE3 jitter = new SE3(SO3.exp(noise(random, 3e-4)), noise(random, 5e-4));
      SE3 seen =
          new SE3(SO3.IDENTITY, drift)
              .times(worldFromCamera.apply(times[i]))
              .times(i % TrackedMap.STRIDE == 0 ? SE3.IDENTITY : jitter);
      poses.add(mapFromWorld.times(seen).rigid());
    }
    return new PoseTrack(map, times, poses);
  }

  PoseTrack track(double seconds, long seed) {
    return track(0, 0, seconds, MAP_FROM_WORLD, seed);
  }

  /** The truth, 5 degrees, 5 cm and 20 ms out. */
  ImuCalibration wrong() {
    SE3 error = new SE3(SO3.exp(0.05, -0.05, 0.051), new Vec3(0.03, 0.04, 0));
    return ImuCalibration.of(truth.imuFromCamera().times(error), truth.clockOffset() + 0.02);
  }

  void assertFound(ImuCalibration found) {
    assertThat(Math.toDegrees(found.rotation().distanceTo(truth.rotation()))).isLessThan(0.3);
    assertThat(found.lever().distanceTo(truth.lever())).isLessThan(0.015);
    assertThat(found.clockOffset()).isCloseTo(truth.clockOffset(), within(0.002));
    assertThat(found.gyroBias().distanceTo(truth.gyroBias())).isLessThan(0.002);
  }

  private SE3 imu(double t) {
    return worldFromCamera.apply(t).times(truth.imuFromCamera().inverse());
  }

  static Vec3 noise(Random random, double sigma) {
    return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
        .times(sigma);
  }
}
