package org.semidense.trajectory.imu;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the IMU found in a run.
 *
 * @param calibration null if its samples do not match the camera's motion
 * @param online the calibration as it stood when the input ended
 * @param scale of the largest map, if the motion determines it
 * @param stabilised whether the frames were turned against the IMU to hide shake
 * @param joins how many maps it joined while the camera was lost
 * @param carriedFrames how many frames it posed meanwhile
 * @param verdict a sentence on whether the map is in metres
 * @param remarks lines for the closing report, with the verdict among them
 */
public record ImuReport(
    @Nullable CalibrationBelief calibration,
    @Nullable CalibrationBelief online,
    ImuReport.@Nullable Scale scale,
    boolean leverDetermined,
    boolean metric,
    boolean stabilised,
    int joins,
    int carriedFrames,
    String verdict,
    List<String> remarks) {
  /**
   * How well a map's size and its up are known.
   *
   * @param sigma the standard deviation of its mean scale, as a share
   * @param drift by what share the images' own scale strayed along the path (root mean square)
   * @param tiltSigma the root mean square error of the direction of up, in radians
   */
  public record Scale(double sigma, double drift, double tiltSigma) {}
}
