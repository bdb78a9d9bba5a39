package org.semidense.trajectory.imu;

import org.jspecify.annotations.Nullable;

/**
 * What is known beforehand of an IMU, and what its log says of the camera.
 *
 * @param given its mounting and clock, as the mean of their prior
 * @param hold keep them as given, instead of refining them
 * @param readoutSeconds a first guess of the camera's, or 0
 * @param stabilised whether the camera says that it turned its frames to hide shake
 */
public record ImuSettings(
    ImuNoise noise,
    @Nullable ImuCalibration given,
    boolean hold,
    double readoutSeconds,
    boolean stabilised) {
  public static final ImuSettings UNKNOWN = new ImuSettings(ImuNoise.PHONE, null, false);

  /** In seconds. A log that states a longer readout is mistaken. */
  private static final double LONGEST_READOUT = 0.06;

  public ImuSettings {
    if (hold && given == null) {
      throw new IllegalArgumentException("There is no calibration to hold");
    }
    readoutSeconds = Math.abs(readoutSeconds) < LONGEST_READOUT ? readoutSeconds : 0;
  }

  public ImuSettings(ImuNoise noise, @Nullable ImuCalibration given, boolean hold) {
    this(noise, given, hold, 0, false);
  }

  /** A stabiliser also takes out what a rolling shutter does to a turn, which is most of it. */
  public double readoutGuess() {
    return stabilised ? 0 : readoutSeconds;
  }

  public ImuSettings withGiven(ImuCalibration calibration) {
    return new ImuSettings(noise, calibration, hold, readoutSeconds, stabilised);
  }

  public ImuSettings withReadout(double seconds) {
    return new ImuSettings(noise, given, hold, seconds, stabilised);
  }

  public ImuSettings withStabilised(boolean turned) {
    return new ImuSettings(noise, given, hold, readoutSeconds, turned);
  }
}
