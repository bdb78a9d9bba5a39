package org.semidense.trajectory.imu;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/**
 * Makes a {@link FirstGuess} from the tracked poses alone, and mends what a log commonly has wrong.
 */
final class Guesser {
  /** A rotation that the rates know less well than this, in radians, needs the accelerometer. */
  private static final double LOOSE_TWIST = 0.05;

  /** A given rotation that is further than this from the rates' own is a mistake, not an error. */
  private static final double WRONG_ROTATION = Math.toRadians(25);

  private static final double WRONG_CLOCK = 0.1;

  /** In seconds. A stabiliser may follow the real camera with a delay of up to this. */
  private static final double MOST_LAG = 0.4;

  private final List<PoseTrack> tracks;
  private final PoseTrack longest;
  private final ImuSettings settings;
  private final GyroIntegral gyro;
  private final ImuClock expected;
  private final List<String> notes = new ArrayList<>();
  private ImuSamples samples;
  private boolean stabilised;

  Guesser(ImuSamples samples, List<PoseTrack> tracks, ImuSettings settings) {
    this.samples = samples;
    this.tracks = tracks;
    this.settings = settings;
    longest = Collections.max(tracks, Comparator.comparingInt(PoseTrack::size));
    gyro = new GyroIntegral(samples);
    ImuCalibration given = settings.given();
    expected = new ImuClock(given == null ? 0 : given.clockOffset(), 1, tracks.get(0).start());
  }

  Optional<FirstGuess> find(@Nullable ImuClock earlier, double reach) {
    ClockMatch quick = new ClockMatch(samples, gyro, tracks, TurnRates.SHORT);
    ClockMatch slow = new ClockMatch(samples, gyro, tracks, TurnRates.LONG);
    ImuClock likely = earlier == null ? expected : earlier;
    return asStated()
        .or(() -> matched(quick, slow, match -> match.near(likely)))
        .or(() -> asGiven())
        .or(() -> matched(quick, slow, match -> match.far(likely, reach)));
  }

  boolean seemsStabilised() {
    boolean common =
        samples.start() < expected.imuTime(longest.end())
            && samples.end() > expected.imuTime(longest.start());
    return Stabilisation.shows(
        gyro, tracks, common ? expected : ImuClock.ahead(samples.start() - expected.origin()));
  }

  /** With too few turns to match, a given calibration need only not be contradicted. */
  private Optional<FirstGuess> asGiven() {
    stabilised = settings.stabilised();
    return Optional.ofNullable(settings.given())
        .filter(
            TurnRates.of(gyro, tracks, stabilised ? TurnRates.LONG : TurnRates.SHORT)::agreeWith)
        .map(this::trusting);
  }

  /**
   * A strong stabiliser leaves no turns to match. The accelerations then bear a calibration out.
   */
  private Optional<FirstGuess> asStated() {
    stabilised = settings.stabilised();
    return Optional.ofNullable(settings.given())
        .filter(given -> stabilised)
        .map(this::trusting)
        .filter(FirstGuess::isFelt);
  }

  private FirstGuess trusting(ImuCalibration given) {
    return guess(given.withClock(expected), true, true, TurnRates.SHORT / 6);
  }

  /** Slow turns match by chance more easily, so the accelerations must then match as well. */
  private Optional<FirstGuess> matched(
      ClockMatch quick, ClockMatch slow, Function<ClockMatch, Optional<RateAlignment>> search) {
    Optional<RateAlignment> rates = search.apply(quick);
    stabilised = rates.map(this::showsStabilisation).orElse(true);
    if (!stabilised) {
      return rates.map(found -> from(found, quick));
    }
    ImuSamples read = samples;
    Optional<FirstGuess> guess =
        search
            .apply(slow)
            .filter(this::showsStabilisation)
            .or(() -> rates)
            .map(found -> from(found, slow))
            .filter(FirstGuess::isFelt);
    samples = read;
    notes.clear();
    return guess;
  }

  private boolean showsStabilisation(RateAlignment rates) {
    GyroIntegral inRadians =
        rates.isInDegrees() ? new GyroIntegral(samples.scaled(Math.toRadians(1), 1)) : gyro;
    return settings.stabilised()
        || Stabilisation.shows(inRadians, tracks, rates.calibration().clock());
  }

  private FirstGuess from(RateAlignment rates, ClockMatch match) {
    if (rates.isInDegrees()) {
      notes.add("The gyroscope turns 57 times as fast as the camera, so it is read as degrees/s.");
      samples = samples.scaled(Math.toRadians(1), 1);
    }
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
      found = bestTwist(found, rates.mainAxis());
    }
    if (!loose
        && gravity(longest, found).filter(fit -> fit.scale() < -8 * fit.scaleSigma()).isPresent()) {
      notes.add("The accelerometer reads the opposite of the camera's motion, so it is negated.");
      samples = samples.scaled(1, -1);
    }
    found = stabilised ? withoutLag(found) : found;
    double surprise = Math.abs(found.clockOffset() - expected.offset());
    if (surprise > ClockMatch.NEAR) {
      notes.add(
          String.format(
              Locale.ROOT,
              "The IMU's clock is %.3f s ahead of the camera's, as found by matching their motion.",
              found.clockOffset()));
    }
    boolean timed = given != null && surprise < (settings.hold() ? ClockMatch.NEAR : WRONG_CLOCK);
    return guess(found, mounted, timed, match.unseenSlip());
  }

  /** A given value may be 5 cm, 6 degrees or 20 ms out. Of any other, only the size is assumed. */
  private FirstGuess guess(ImuCalibration found, boolean mounted, boolean timed, double slip) {
    boolean hold = settings.hold();
    double held = CalibrationBelief.HELD;
    ImuClock clock = timed ? expected.plus(0, hold ? 0 : found.clock().rate() - 1) : found.clock();
    ImuCalibration mean = new ImuCalibration(found.imuFromCamera(), clock, Vec3.ZERO, Vec3.ZERO);
    CalibrationBelief prior =
        CalibrationBelief.around(
            mean,
            hold ? held : mounted ? 0.05 : 0.3,
            hold ? held : mounted ? 0.1 : 0.5,
            !timed ? 0.05 : hold ? held : 0.02,
            timed && hold
                ? held
                : slip / (tracks.get(tracks.size() - 1).end() - expected.origin()));
    ImuCalibration start = hold ? found.withClock(clock) : found;
    List<PoseTrack> shown =
        PoseTrack.between(
            tracks,
            time ->
                samples.start() <= start.clock().imuTime(time)
                    && start.clock().imuTime(time) <= samples.end());
    List<PoseTrack> real = shown.stream().map(track -> real(track, start)).toList();
    return new FirstGuess(
        samples,
        start,
        prior,
        mounted,
        stabilised ? Stabilisation.turnSigma(shown, real) : 0,
        real.stream()
            .flatMap(track -> GravityAlignment.of(samples, track, start).stream())
            .toList(),
        List.copyOf(notes));
  }

  private static boolean contradicts(RateAlignment rates, ImuCalibration given) {
    Vec3 error = rates.calibration().rotation().times(given.rotation().inverse()).rotationVector();
    Vec3 known = rates.twistSigma() > LOOSE_TWIST ? error.cross(rates.mainAxis()) : error;
    return known.norm() > WRONG_ROTATION;
  }

  /** After turns about one axis alone, as on wheels, only accelerations tell the angle about it. */
  private ImuCalibration bestTwist(ImuCalibration found, Vec3 axis) {
    return best(
        found,
        IntStream.range(0, 18)
            .mapToObj(step -> SO3.exp(axis.times(Math.toRadians(20 * step))))
            .map(twist -> found.withMounting(twist.times(found.rotation()), found.lever())));
  }

  /** A stabiliser can delay the turns, but not the travel. */
  private ImuCalibration withoutLag(ImuCalibration found) {
    return best(
        found,
        IntStream.rangeClosed(-10, 2)
            .mapToObj(step -> found.withClock(found.clock().plus(step * MOST_LAG / 10, 0))));
  }

  /** The one whose accelerations fit the camera's best. */
  private ImuCalibration best(ImuCalibration otherwise, Stream<ImuCalibration> tried) {
    PoseTrack piece =
        PoseTrack.between(List.of(longest), time -> time < longest.start() + 30).get(0);
    ImuCalibration best = otherwise;
    double least = Double.POSITIVE_INFINITY;
    for (ImuCalibration one : tried.toList()) {
      double misfit =
          gravity(piece, one)
              .filter(fit -> fit.scale() > 0)
              .map(GravityAlignment::misfit)
              .orElse(least);
      if (misfit < least) {
        least = misfit;
        best = one;
      }
    }
    return best;
  }

  private Optional<GravityAlignment> gravity(PoseTrack track, ImuCalibration calibration) {
    return GravityAlignment.of(samples, real(track, calibration), calibration);
  }

  private PoseTrack real(PoseTrack track, ImuCalibration calibration) {
    return stabilised ? Stabilisation.undone(track, samples, calibration) : track;
  }
}
