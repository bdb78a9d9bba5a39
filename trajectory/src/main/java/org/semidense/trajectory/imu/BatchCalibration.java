package org.semidense.trajectory.imu;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The fit of a whole recording, started from nothing, and the verdict on what it determines.
 *
 * @param samples as the fit understood them
 * @param metricMaps the maps whose scale the motion determines
 * @param leverGiven whether the lever rests on one that the user gave
 * @param notes what had to be corrected or set aside, for the user
 */
public record BatchCalibration(
    ImuSamples samples,
    InertialFit fit,
    CalibrationBelief calibration,
    List<Integer> metricMaps,
    boolean leverGiven,
    List<String> notes) {

  /** The largest standard deviations that count as determined: a share, and metres. */
  private static final double SCALE_LIMIT = 0.03;

  private static final double LEVER_LIMIT = 0.03;

  /** How far the clock is sought, in seconds, if it is not within half a second. */
  private static final double CLOCK_REACH = 600;

  private static final int MOST_STEPS = 14;

  /** Empty if the gyroscope cannot be matched to the camera, or the tracks are too short. */
  public static Optional<BatchCalibration> of(
      ImuSamples samples, List<PoseTrack> tracks, ImuSettings settings) {
    return FirstGuess.find(samples, tracks, settings, CLOCK_REACH)
        .flatMap(guess -> from(guess, tracks, settings));
  }

  private static Optional<BatchCalibration> from(
      FirstGuess guess, List<PoseTrack> tracks, ImuSettings settings) {
    ImuSamples samples = guess.samples();
    List<GravityAlignment> all = GravityAlignment.of(samples, tracks, guess.start());
    if (all.isEmpty()) {
      return Optional.empty();
    }
    // Noise alone lends the joint fit some confidence in a scale, so the linear one must agree.
    List<GravityAlignment> felt = all.stream().filter(GravityAlignment::isSignificant).toList();
    List<GravityAlignment> used =
        felt.isEmpty()
            ? List.of(Collections.max(all, Comparator.comparingInt(one -> one.track().size())))
            : felt;
    return new InertialProblem(
            samples, InertialState.initial(samples, used, guess.start()), guess.prior())
        .solve(NoiseLevels.usual(settings.noise()), MOST_STEPS)
        .map(
            fit -> {
              List<Integer> metric =
                  felt.stream()
                      .map(alignment -> alignment.track().map())
                      .distinct()
                      .filter(map -> fit.placement(map).scaleSigma() <= SCALE_LIMIT)
                      .toList();
              return new BatchCalibration(
                  samples, fit, fit.calibration(), metric, guess.mounted(), guess.notes());
            });
  }

  /** Without a scale, the fit cannot tell the camera's swing on its lever from its travel. */
  public boolean leverDetermined() {
    return !metricMaps.isEmpty() && calibration.leverSigma().norm() <= LEVER_LIMIT;
  }
}
