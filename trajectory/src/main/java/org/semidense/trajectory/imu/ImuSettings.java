package org.semidense.trajectory.imu;

import org.jspecify.annotations.Nullable;

/**
 * What is known of an IMU beforehand.
 *
 * @param given its mounting and clock, as the mean of their prior
 * @param hold keep them as given, instead of refining them
 */
public record ImuSettings(ImuNoise noise, @Nullable ImuCalibration given, boolean hold) {

  public ImuSettings {
    if (hold && given == null) {
      throw new IllegalArgumentException("There is no calibration to hold");
    }
  }
}
