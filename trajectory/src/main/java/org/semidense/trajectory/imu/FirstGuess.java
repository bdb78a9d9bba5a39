package org.semidense.trajectory.imu;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where the joint problem starts, and its prior.
 *
 * @param samples in the units and with the sign that the camera's motion confirms
 * @param start near enough to the truth for Gauss-Newton
 * @param mounted whether the prior holds a given mounting
 * @param turnSigma how far a stabiliser turned the frames, in radians about an axis; 0 if none did
 * @param alignments of each track that is long enough
 * @param notes what had to be corrected or set aside, for the user
 */
public record FirstGuess(
    ImuSamples samples,
    ImuCalibration start,
    CalibrationBelief prior,
    boolean mounted,
    double turnSigma,
    List<GravityAlignment> alignments,
    List<String> notes) {
  /**
   * Empty while the gyroscope cannot be matched to the camera.
   *
   * @param earlier the clock as it was found from other frames of the recording
   * @param reach how far to seek the clock, in seconds, if it is not within half a second
   */
  public static Optional<FirstGuess> find(
      ImuSamples samples,
      List<PoseTrack> tracks,
      ImuSettings settings,
      @Nullable ImuClock earlier,
      double reach) {
    return tracks.isEmpty()
        ? Optional.empty()
        : new Guesser(samples, tracks, settings).find(earlier, reach);
  }

  /** Whether the video says so, or shakes much less than the IMU. It needs no match. */
  public static boolean seemsStabilised(
      ImuSamples samples, List<PoseTrack> tracks, ImuSettings settings) {
    return settings.stabilised()
        || (!tracks.isEmpty() && new Guesser(samples, tracks, settings).seemsStabilised());
  }

  public boolean stabilised() {
    return turnSigma > 0;
  }

  /** Whether the two sensors felt the same accelerations on any track. */
  public boolean isFelt() {
    return alignments.stream().anyMatch(GravityAlignment::isSignificant);
  }
}
