package org.semidense.trajectory.imu;

import java.util.List;
import java.util.Optional;

/** Finds the IMU's clock, its rate included, by matching the gyroscope to the camera's turns. */
final class ClockMatch {
  /** How far the clock is sought at first, in seconds: half a second, and some room. */
  static final double NEAR = 0.65;

  /** In seconds. Over this much, a clock of another rate still nearly matches at one offset. */
  private static final double PIECE = 8;

  /** A rate is believed only if it leaves at most this share of what an equal one leaves. */
  private static final double RATE_GAIN = 0.7;

  /** Beyond this share, it is not the clock that is wrong. */
  private static final double MOST_RATE_ERROR = 0.08;

  private final ImuSamples samples;
  private final GyroIntegral gyro;
  private final List<PoseTrack> tracks;
  private final double span;
  private final double start;
  private final double end;

  /** Compares mean rates over {@code span} seconds. There must be a track. */
  ClockMatch(ImuSamples samples, GyroIntegral gyro, List<PoseTrack> tracks, double span) {
    this.samples = samples;
    this.gyro = gyro;
    this.tracks = tracks;
    this.span = span;
    start = tracks.get(0).start();
    end = tracks.get(tracks.size() - 1).end();
  }

  /** The match within half a second of a clock. */
  Optional<RateAlignment> near(ImuClock expected) {
    return search(expected.from(start), -NEAR, NEAR);
  }

  /** The match within {@code reach} seconds. */
  Optional<RateAlignment> far(ImuClock expected, double reach) {
    double earliest = samples.start() - end;
    double latest = samples.end() - start;
    double offset = expected.offsetAt(start);
    // Clocks with no time in common have different epochs. They were likely started together.
    double centre = offset > earliest && offset < latest ? offset : samples.start() - start;
    return search(
        new ImuClock(centre, expected.rate(), start),
        Math.max(earliest - centre, -reach),
        Math.min(latest - centre, reach));
  }

  /** How far a clock may have slipped over the tracks without showing it, in seconds. */
  double unseenSlip() {
    return span / 6;
  }

  private Optional<RateAlignment> search(ImuClock clock, double lowest, double highest) {
    return RateAlignment.search(within(end - start), clock, lowest, highest)
        .or(
            () ->
                end - start > 1.5 * PIECE
                    ? RateAlignment.search(within(PIECE), clock, lowest, highest)
                    : Optional.empty())
        .flatMap(found -> withRate(found.calibration().clock()))
        .filter(RateAlignment::isMatch);
  }

  /**
   * Follows a match over ever longer stretches, and keeps an equal rate unless it is clearly worse.
   */
  private Optional<RateAlignment> withRate(ImuClock found) {
    double whole = end - start;
    ImuClock clock = found;
    for (double seconds = PIECE; seconds < whole; seconds *= 2) {
      clock = descend(within(seconds), clock, seconds, true);
    }
    TurnRates all = within(whole);
    clock = descend(all, clock, whole, true);
    ImuClock equal =
        descend(all, new ImuClock(clock.offsetAt(start + whole / 2), 1, start), whole, false);
    double error = Math.abs(clock.rate() - 1);
    boolean differs =
        error * whole > unseenSlip()
            && error < MOST_RATE_ERROR
            && left(all, clock) < RATE_GAIN * left(all, equal);
    return RateAlignment.fit(all, differs ? clock : equal);
  }

  /** A compass search that shifts the clock, or tilts it about the stretch's middle. */
  private static ImuClock descend(TurnRates rates, ImuClock from, double seconds, boolean tilts) {
    ImuClock best = from;
    double least = left(rates, best);
    double step = rates.span / 2;
    for (int round = 0; round < 40 && step > 0.001; round++) {
      double before = least;
      for (int move = 0; move < (tilts ? 4 : 2); move++) {
        double shift = move % 2 == 0 ? step : -step;
        ImuClock tried = best.plus(shift, move < 2 ? 0 : -2 * shift / seconds);
        double left = left(rates, tried);
        if (left < least) {
          least = left;
          best = tried;
        }
      }
      step /= least < before ? 1 : 2;
    }
    return best;
  }

  private static double left(TurnRates rates, ImuClock clock) {
    return RateAlignment.fit(rates, clock).map(RateAlignment::unexplained).orElse(1.0);
  }

  private TurnRates within(double seconds) {
    return TurnRates.of(gyro, PoseTrack.between(tracks, time -> time <= start + seconds), span);
  }
}
