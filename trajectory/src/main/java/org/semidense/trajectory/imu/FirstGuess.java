package org.semidense.trajectory.imu;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/**
 * Where the joint fit starts, and its prior.
 *
 * @param samples in the units and with the sign that the camera's motion confirms
 * @param start near enough to the truth for Gauss-Newton
 * @param mounted whether the prior holds the user's mounting
 * @param notes what had to be corrected or set aside, for the user
 */
record FirstGuess(
    ImuSamples samples,
    ImuCalibration start,
    CalibrationBelief prior,
    boolean mounted,
    List<String> notes) {

  /** How far the clock is sought at first, in seconds: half a second, and some room. */
  private static final double CLOCK_REACH = 0.65;

  /** A rotation that the rates know less well than this, in radians, needs the accelerometer. */
  private static final double LOOSE_TWIST = 0.05;

  /** A given rotation that is further than this from the rates' own is a mistake, not an error. */
  private static final double WRONG_ROTATION = Math.toRadians(25);

  private static final double WRONG_CLOCK = 0.1;

  /**
   * Empty while the gyroscope cannot be matched to the camera.
   *
   * @param reach how far to seek the clock, in seconds, if it is not within half a second
   */
  static Optional<FirstGuess> find(
      ImuSamples samples, List<PoseTrack> tracks, ImuSettings settings, double reach) {
    if (tracks.isEmpty()) {
      return Optional.empty();
    }
    ImuCalibration given = settings.given();
    double expected = given == null ? 0 : given.clockOffset();
    double earliest = samples.start() - tracks.get(tracks.size() - 1).end();
    double latest = samples.end() - tracks.get(0).start();
    Optional<RateAlignment> near =
        search(samples, tracks, expected - CLOCK_REACH, expected + CLOCK_REACH);
    if (near.isEmpty() && given != null && RateAlignment.agrees(samples, tracks, given)) {
      return Optional.of(
          new FirstGuess(
              samples, given, prior(given, settings.hold(), true, true), true, List.of()));
    }
    // Clocks with no time in common have different epochs. They were likely started together.
    boolean common = expected > earliest && expected < latest;
    double centre = common ? expected : samples.start() - tracks.get(0).start();
    return near.or(
            () ->
                search(
                    samples,
                    tracks,
                    Math.max(earliest, centre - reach),
                    Math.min(latest, centre + reach)))
        .map(rates -> from(rates, samples, tracks, settings));
  }

  private static Optional<RateAlignment> search(
      ImuSamples samples, List<PoseTrack> tracks, double lowest, double highest) {
    return highest > lowest
        ? RateAlignment.search(samples, tracks, lowest, highest)
            .filter(rates -> isNear(rates.gain(), 1) || isNear(rates.gain(), Math.toDegrees(1)))
        : Optional.empty();
  }

  private static boolean isNear(double gain, double expected) {
    return Math.abs(gain / expected - 1) < 0.25;
  }

  private static FirstGuess from(
      RateAlignment rates, ImuSamples read, List<PoseTrack> tracks, ImuSettings settings) {
    List<String> notes = new ArrayList<>();
    ImuSamples samples = read;
    if (!isNear(rates.gain(), 1)) {
      notes.add("The gyroscope turns 57 times as fast as the camera, so it is read as degrees/s.");
      samples = samples.scaled(Math.toRadians(1), 1);
    }
    PoseTrack longest = Collections.max(tracks, Comparator.comparingInt(PoseTrack::size));
    ImuCalibration found = rates.calibration();
    ImuCalibration given = settings.given();
    boolean loose = rates.twistSigma() > LOOSE_TWIST;
    boolean mounted = given != null && (settings.hold() || !contradicts(rates, given));
    if (given != null && contradicts(rates, given)) {
      notes.add(
          "The given camera-to-IMU rotation is far from what the motion shows. Is it the inverse? "
              + (mounted ? "It is held all the same." : "It is set aside."));
    }
    if (given != null && mounted) {
      found = found.withMounting(given.rotation(), given.lever());
    } else if (loose) {
      found = bestTwist(samples, longest, found, rates.mainAxis());
    }
    Optional<GravityAlignment> gravity = GravityAlignment.of(samples, longest, found);
    if (!loose && gravity.filter(fit -> fit.scale() < -8 * fit.scaleSigma()).isPresent()) {
      notes.add("The accelerometer reads the opposite of the camera's motion, so it is negated.");
      samples = samples.scaled(1, -1);
    }
    double expected = given == null ? 0 : given.clockOffset();
    double surprise = Math.abs(found.clockOffset() - expected);
    if (surprise > CLOCK_REACH) {
      notes.add(
          String.format(
              Locale.ROOT,
              "The IMU's clock is %.3f s ahead of the camera's, as found by matching their motion.",
              found.clockOffset()));
    }
    boolean timed = given != null && surprise < (settings.hold() ? CLOCK_REACH : WRONG_CLOCK);
    ImuCalibration mean =
        ImuCalibration.of(found.imuFromCamera(), timed ? expected : found.clockOffset());
    CalibrationBelief prior = prior(mean, settings.hold(), mounted, timed);
    return new FirstGuess(samples, settings.hold() ? mean : found, prior, mounted, notes);
  }

  private static boolean contradicts(RateAlignment rates, ImuCalibration given) {
    Vec3 error = rates.calibration().rotation().times(given.rotation().inverse()).rotationVector();
    Vec3 known = rates.twistSigma() > LOOSE_TWIST ? error.cross(rates.mainAxis()) : error;
    return known.norm() > WRONG_ROTATION;
  }

  /** A given value may be 5 cm, 6 degrees or 20 ms out. Of any other, only the size is assumed. */
  private static CalibrationBelief prior(
      ImuCalibration mean, boolean hold, boolean mounted, boolean timed) {
    double held = CalibrationBelief.HELD;
    return CalibrationBelief.around(
        mean,
        hold ? held : mounted ? 0.05 : 0.3,
        hold ? held : mounted ? 0.1 : 0.5,
        !timed ? 0.05 : hold ? held : 0.02);
  }

  /** After turns about one axis alone, as on wheels, only accelerations tell the angle about it. */
  private static ImuCalibration bestTwist(
      ImuSamples samples, PoseTrack track, ImuCalibration found, Vec3 axis) {
    ImuCalibration best = found;
    double least = Double.POSITIVE_INFINITY;
    for (int degrees = 0; degrees < 360; degrees += 20) {
      SO3 twist = SO3.exp(axis.times(Math.toRadians(degrees)));
      ImuCalibration tried = found.withMounting(twist.times(found.rotation()), found.lever());
      Optional<GravityAlignment> fit = GravityAlignment.of(samples, track, tried);
      if (fit.isPresent() && fit.get().scale() > 0 && fit.get().misfit() < least) {
        least = fit.get().misfit();
        best = tried;
      }
    }
    return best;
  }
}
