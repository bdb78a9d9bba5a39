package org.semidense.trajectory.imu;

/**
 * How an IMU's clock runs against the camera's.
 *
 * @param offset the IMU's stamp minus the camera's at {@code origin}, in seconds
 * @param rate IMU seconds in a camera second
 * @param origin a stamp of the camera's
 */
public record ImuClock(double offset, double rate, double origin) {
  /** One that keeps the camera's pace. */
  public static ImuClock ahead(double offset) {
    return new ImuClock(offset, 1, 0);
  }

  public double imuTime(double cameraTime) {
    return cameraTime + offsetAt(cameraTime);
  }

  double cameraTime(double imuTime) {
    return origin + (imuTime - offset - origin) / rate;
  }

  double offsetAt(double cameraTime) {
    return offset + (rate - 1) * (cameraTime - origin);
  }

  /** The same clock, told from another origin. */
  ImuClock from(double newOrigin) {
    return new ImuClock(offsetAt(newOrigin), rate, newOrigin);
  }

  ImuClock plus(double offsetChange, double rateChange) {
    return new ImuClock(offset + offsetChange, rate + rateChange, origin);
  }
}
