package org.semidense.trajectory.imu;

import java.util.Optional;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/**
 * How an IMU sits and errs. Its tangent is the lever (IMU axes), the rotation (camera axes), the
 * clock and the two biases.
 *
 * @param clockOffset the IMU's stamp of an instant minus the camera's, in seconds
 * @param gyroBias added to the true value, as is {@code accelBias}
 */
public record ImuCalibration(SE3 imuFromCamera, double clockOffset, Vec3 gyroBias, Vec3 accelBias) {
  static final int LEVER = 0;
  static final int ROTATION = 3;
  static final int CLOCK = 6;
  static final int GYRO_BIAS = 7;
  static final int ACCEL_BIAS = 10;
  static final int SIZE = 13;

  /** With no biases. */
  public static ImuCalibration of(SE3 imuFromCamera, double clockOffset) {
    return new ImuCalibration(imuFromCamera, clockOffset, Vec3.ZERO, Vec3.ZERO);
  }

  public SO3 rotation() {
    return imuFromCamera.rotation();
  }

  /** The camera's place in the IMU's frame, in metres. */
  public Vec3 lever() {
    return imuFromCamera.translation();
  }

  /** The camera's rotation earlierFromLater between two of its stamps, if the samples cover it. */
  public Optional<SO3> cameraTurn(ImuSamples samples, double fromTime, double toTime) {
    double from = fromTime + clockOffset;
    double to = toTime + clockOffset;
    return samples.covers(Math.min(from, to), Math.max(from, to))
        ? Optional.of(
            rotation().inverse().times(samples.turn(from, to, gyroBias)).times(rotation()))
        : Optional.empty();
  }

  ImuCalibration withMounting(SO3 rotation, Vec3 lever) {
    return new ImuCalibration(new SE3(rotation, lever), clockOffset, gyroBias, accelBias);
  }

  /** The tangent that leads from {@code origin} to this. */
  double[] minus(ImuCalibration origin) {
    Vec3 shift = lever().minus(origin.lever());
    Vec3 turn = origin.rotation().inverse().times(rotation()).rotationVector();
    double[] tangent = new double[SIZE];
    System.arraycopy(shift.toArray(), 0, tangent, LEVER, 3);
    System.arraycopy(turn.toArray(), 0, tangent, ROTATION, 3);
    tangent[CLOCK] = clockOffset - origin.clockOffset;
    System.arraycopy(gyroBias.minus(origin.gyroBias).toArray(), 0, tangent, GYRO_BIAS, 3);
    System.arraycopy(accelBias.minus(origin.accelBias).toArray(), 0, tangent, ACCEL_BIAS, 3);
    return tangent;
  }
}
