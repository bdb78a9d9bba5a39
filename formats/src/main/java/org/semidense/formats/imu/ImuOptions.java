package org.semidense.formats.imu;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a user says about the IMU.
 *
 * @param samples its log, or a file for each sensor; if none, the input's own are used
 * @param calibration its mounting and clock, from Kalibr or EuRoC
 * @param noise its noise figures, from Kalibr or EuRoC
 * @param hold keep the calibration as given
 * @param ignore use no IMU, not even the input's own
 */
public record ImuOptions(
    List<Path> samples,
    @Nullable Path calibration,
    @Nullable Path noise,
    boolean hold,
    boolean ignore) {

  public static final ImuOptions DEFAULTS = new ImuOptions(List.of(), null, null, false, false);

  /** Whether anything was asked for that needs an IMU. */
  boolean wanted() {
    return !samples.isEmpty() || calibration != null || noise != null || hold;
  }
}
