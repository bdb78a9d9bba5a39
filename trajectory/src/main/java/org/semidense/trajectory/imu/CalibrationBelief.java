package org.semidense.trajectory.imu;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.semidense.core.lie.Vec3;

/** A Gaussian over the tangent of an {@link ImuCalibration}: a prior, or a result. */
public record CalibrationBelief(ImuCalibration mean, DMatrixRMaj covariance) {
  /** A standard deviation so small that the value cannot move. */
  static final double HELD = 1e-8;

  /** What a consumer IMU may show when it is switched on, in rad/s and m/s^2. */
  private static final double GYRO_BIAS_SIGMA = 0.1;

  private static final double ACCEL_BIAS_SIGMA = 0.2;

  /** Independent parts, with standard deviations in metres, radians and seconds. */
  static CalibrationBelief around(
      ImuCalibration mean, double lever, double rotation, double clock, double clockRate) {
    double[] sigmas = new double[ImuCalibration.SIZE];
    Arrays.fill(sigmas, ImuCalibration.LEVER, ImuCalibration.ROTATION, lever);
    Arrays.fill(sigmas, ImuCalibration.ROTATION, ImuCalibration.CLOCK, rotation);
    sigmas[ImuCalibration.CLOCK] = clock;
    sigmas[ImuCalibration.CLOCK_RATE] = clockRate;
    Arrays.fill(sigmas, ImuCalibration.GYRO_BIAS, ImuCalibration.ACCEL_BIAS, GYRO_BIAS_SIGMA);
    Arrays.fill(sigmas, ImuCalibration.ACCEL_BIAS, ImuCalibration.SIZE, ACCEL_BIAS_SIGMA);
    return new CalibrationBelief(
        mean, CommonOps_DDRM.diag(Arrays.stream(sigmas).map(s -> s * s).toArray()));
  }

  /** In metres, along the IMU's axes. */
  public Vec3 leverSigma() {
    return sigmas(ImuCalibration.LEVER);
  }

  /** In radians, about the camera's axes. */
  public Vec3 rotationSigma() {
    return sigmas(ImuCalibration.ROTATION);
  }

  public double clockSigma() {
    return sigma(ImuCalibration.CLOCK);
  }

  public double clockRateSigma() {
    return sigma(ImuCalibration.CLOCK_RATE);
  }

  /** The same after the biases have wandered for so many seconds. */
  public CalibrationBelief after(double seconds, ImuNoise noise) {
    DMatrixRMaj later = covariance.copy();
    for (int i = ImuCalibration.GYRO_BIAS; i < ImuCalibration.SIZE; i++) {
      double walk =
          i < ImuCalibration.ACCEL_BIAS ? noise.gyroscopeWalk() : noise.accelerometerWalk();
      later.add(i, i, walk * walk * seconds);
    }
    return new CalibrationBelief(mean, later);
  }

  public Vec3 gyroBiasSigma() {
    return sigmas(ImuCalibration.GYRO_BIAS);
  }

  public Vec3 accelBiasSigma() {
    return sigmas(ImuCalibration.ACCEL_BIAS);
  }

  /** W with W'W the inverse of the covariance. */
  public DMatrixRMaj whitening() {
    DMatrixRMaj factor = covariance.copy();
    var cholesky = DecompositionFactory_DDRM.chol(true);
    if (!cholesky.decompose(factor)) {
      throw new IllegalStateException("A covariance is not positive definite");
    }
    DMatrixRMaj lower = cholesky.getT(null);
    TriangularSolver_DDRM.invertLower(lower.data, lower.numRows);
    return lower;
  }

  private Vec3 sigmas(int first) {
    return new Vec3(sigma(first), sigma(first + 1), sigma(first + 2));
  }

  private double sigma(int index) {
    double sigma = Math.sqrt(covariance.get(index, index));
    return sigma < 2 * HELD ? 0 : sigma;
  }
}
