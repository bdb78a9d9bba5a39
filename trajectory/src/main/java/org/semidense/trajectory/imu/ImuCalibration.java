package org.semidense.trajectory.imu;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/**
 * How an IMU sits and errs. Its tangent is the lever (IMU axes), the rotation (camera axes), the
 * clock's offset and rate, and the two biases.
 *
 * @param gyroBias added to the true value, as is {@code accelBias}
 */
public record ImuCalibration(SE3 imuFromCamera, ImuClock clock, Vec3 gyroBias, Vec3 accelBias) {
  public static final int LEVER = 0;
  public static final int ROTATION = 3;
  public static final int CLOCK = 6;
  public static final int CLOCK_RATE = 7;
  public static final int GYRO_BIAS = 8;
  public static final int ACCEL_BIAS = 11;
  public static final int SIZE = 14;

  /** With no biases, and a clock that keeps the camera's pace. */
  public static ImuCalibration of(SE3 imuFromCamera, double clockOffset) {
    return new ImuCalibration(imuFromCamera, ImuClock.ahead(clockOffset), Vec3.ZERO, Vec3.ZERO);
  }

  public SO3 rotation() {
    return imuFromCamera.rotation();
  }

  /** The camera's place in the IMU's frame, in metres. */
  public Vec3 lever() {
    return imuFromCamera.translation();
  }

  /** The IMU's stamp of an instant minus the camera's, at the clock's origin. */
  public double clockOffset() {
    return clock.offset();
  }

  /** Whether there are samples all the way between two of the camera's stamps. */
  public boolean covers(ImuSamples samples, double fromTime, double toTime) {
    return samples.covers(clock.imuTime(fromTime), clock.imuTime(toTime));
  }

  /** The camera's rotation earlierFromLater between two of its stamps, if the samples cover it. */
  public Optional<SO3> cameraTurn(ImuSamples samples, double fromTime, double toTime) {
    if (!covers(samples, fromTime, toTime)) {
      return Optional.empty();
    }
    SO3 turn = Preintegration.of(samples, this, fromTime, toTime).turn();
    return Optional.of(rotation().inverse().times(turn).times(rotation()));
  }

  ImuCalibration withMounting(SO3 rotation, Vec3 lever) {
    return new ImuCalibration(new SE3(rotation, lever), clock, gyroBias, accelBias);
  }

  ImuCalibration withClock(ImuClock other) {
    return new ImuCalibration(imuFromCamera, other, gyroBias, accelBias);
  }

  /** {@code biases} are the gyroscope's and then the accelerometer's. */
  public ImuCalibration withBiases(double[] biases) {
    return new ImuCalibration(imuFromCamera, clock, Vec3.of(biases, 0), Vec3.of(biases, 3));
  }

  public double[] biases() {
    return Stream.of(gyroBias, accelBias)
        .flatMapToDouble(v -> Arrays.stream(v.toArray()))
        .toArray();
  }

  /** Moves the mounting and the clock along the first part of the tangent. */
  public ImuCalibration plus(double[] step) {
    return withMounting(
            rotation().times(SO3.exp(Vec3.of(step, ROTATION))), lever().plus(Vec3.of(step, LEVER)))
        .withClock(clock.plus(step[CLOCK], step[CLOCK_RATE]));
  }

  /** The tangent that leads from {@code origin} to this. */
  public double[] minus(ImuCalibration origin) {
    Vec3 shift = lever().minus(origin.lever());
    Vec3 turn = origin.rotation().inverse().times(rotation()).rotationVector();
    double[] tangent = new double[SIZE];
    System.arraycopy(shift.toArray(), 0, tangent, LEVER, 3);
    System.arraycopy(turn.toArray(), 0, tangent, ROTATION, 3);
    tangent[CLOCK] = clock.offset() - origin.clock.offsetAt(clock.origin());
    tangent[CLOCK_RATE] = clock.rate() - origin.clock.rate();
    System.arraycopy(gyroBias.minus(origin.gyroBias).toArray(), 0, tangent, GYRO_BIAS, 3);
    System.arraycopy(accelBias.minus(origin.accelBias).toArray(), 0, tangent, ACCEL_BIAS, 3);
    return tangent;
  }
}
