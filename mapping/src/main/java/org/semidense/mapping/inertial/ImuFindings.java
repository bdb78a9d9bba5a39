package org.semidense.mapping.inertial;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.semidense.trajectory.imu.CalibrationBelief;
import org.semidense.trajectory.imu.FirstGuess;
import org.semidense.trajectory.imu.ImuReport;

/**
 * What mapping has made of an IMU.
 *
 * @param calibration null if the samples do not match the camera's motion
 * @param online the calibration as it stood when the input ended
 * @param scales of the maps that are in metres, by their numbers
 * @param mounted whether the lever rests on one that was given
 * @param contradicted whether the images would not bend as the IMU asked, so that it was left out
 * @param joins how many maps it joined while the camera was lost
 * @param path poses for the frames that the camera missed
 * @param notes what had to be corrected or set aside, for the user
 */
public record ImuFindings(
    @Nullable CalibrationBelief calibration,
    @Nullable CalibrationBelief online,
    Map<Integer, ImuReport.Scale> scales,
    boolean mounted,
    boolean stabilised,
    boolean contradicted,
    int joins,
    InertialPath path,
    List<String> notes) {
  static ImuFindings soFar(
      FirstGuess guess, CalibrationBelief belief, Map<Integer, ImuReport.Scale> scales) {
    return new ImuFindings(
        belief,
        belief,
        new TreeMap<>(scales),
        guess.mounted(),
        guess.stabilised(),
        false,
        0,
        InertialPath.NONE,
        guess.notes());
  }

  static ImuFindings none(boolean stabilised, boolean contradicted) {
    return new ImuFindings(
        null, null, Map.of(), false, stabilised, contradicted, 0, InertialPath.NONE, List.of());
  }
}
