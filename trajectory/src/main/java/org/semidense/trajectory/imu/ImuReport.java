package org.semidense.trajectory.imu;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the IMU found in a finished run.
 *
 * @param calibration null if its samples do not match the camera's motion
 * @param online what the sliding window ended with
 * @param placement the fit of the largest map, if the motion determines its scale
 * @param joins how many maps it joined while the camera was lost
 * @param carriedFrames how many frames it posed meanwhile
 * @param verdict a sentence on whether the map is in metres
 * @param remarks lines for the closing report, with the verdict among them
 */
public record ImuReport(
    @Nullable CalibrationBelief calibration,
    @Nullable CalibrationBelief online,
    InertialFit.@Nullable Placement placement,
    boolean leverDetermined,
    boolean metric,
    int joins,
    int carriedFrames,
    String verdict,
    List<String> remarks) {}
