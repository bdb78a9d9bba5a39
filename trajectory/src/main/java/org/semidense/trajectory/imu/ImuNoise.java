package org.semidense.trajectory.imu;

/**
 * An IMU's noise in continuous time, as Kalibr and EuRoC give it. These are floors: the fit raises
 * any figure that the residuals show to be too hopeful.
 *
 * @param gyroscope white noise, in rad/s/sqrt(Hz)
 * @param accelerometer white noise, in m/s^2/sqrt(Hz)
 * @param gyroscopeWalk the bias's random walk, in rad/s^2/sqrt(Hz)
 * @param accelerometerWalk the bias's random walk, in m/s^3/sqrt(Hz)
 */
public record ImuNoise(
    double gyroscope, double accelerometer, double gyroscopeWalk, double accelerometerWalk) {

  /** The order of size of the parts in phones. */
  public static final ImuNoise PHONE = new ImuNoise(1.5e-4, 1.5e-3, 2e-5, 1e-3);

  public ImuNoise {
    if (!(gyroscope > 0 && accelerometer > 0 && gyroscopeWalk > 0 && accelerometerWalk > 0)) {
      throw new IllegalArgumentException("Noise figures must be positive");
    }
  }
}
