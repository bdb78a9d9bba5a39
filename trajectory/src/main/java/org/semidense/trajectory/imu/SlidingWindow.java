package org.semidense.trajectory.imu;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Calibrates while a run goes on. The last few seconds are solved as one {@link InertialProblem},
 * with the mounting, the clock and the biases as states. Frames that leave the window are not
 * looked at again: everything else about them is marginalised, and what they told of those states
 * becomes the prior. Since the prior says nothing of poses, the map may move or be rescaled under
 * it.
 */
public final class SlidingWindow {
  /** In seconds. When the window outgrows twice this, all but this much is marginalised. */
  private static final double SHORTEST = 3;

  /** Seconds of frames that are kept until the gyroscope has been matched to them. */
  private static final double LONGEST_WAIT = 12;

  /** How far the clock is sought, in seconds. */
  private static final double CLOCK_REACH = 3;

  private static final int MOST_STEPS = 4;

  private final ImuSamples read;
  private final ImuSettings settings;
  private double start = Double.NEGATIVE_INFINITY;
  private @Nullable Carried carried;

  /** What is believed, and the samples in the units that it applies to. */
  public record Estimate(ImuSamples samples, CalibrationBelief belief) {}

  private record Carried(Estimate estimate, CalibrationBelief prior, NoiseLevels noise) {}

  public SlidingWindow(ImuSamples samples, ImuSettings settings) {
    this.read = samples;
    this.settings = settings;
  }

  /** The camera stamp before which frames are no longer needed. */
  public double start() {
    return start;
  }

  /** Takes the frames as they now stand. Empty until the gyroscope has been matched to them. */
  public Optional<Estimate> update(List<PoseTrack> recent) {
    List<PoseTrack> tracks = PoseTrack.between(recent, start, Double.POSITIVE_INFINITY);
    if (!tracks.isEmpty()) {
      start = tracks.get(0).start();
      double now = tracks.get(tracks.size() - 1).end();
      Carried before = carried != null && holds(carried.estimate, tracks) ? carried : begin(tracks);
      carried = before == null ? null : advance(before, tracks, now);
      start = Math.max(start, now - LONGEST_WAIT);
    }
    return Optional.ofNullable(carried).map(Carried::estimate);
  }

  /** A match made on little data can be false, and a rig can be knocked. */
  private boolean holds(Estimate estimate, List<PoseTrack> tracks) {
    double offset = estimate.belief.mean().clockOffset();
    double from = tracks.get(0).start() + offset;
    double to = tracks.get(tracks.size() - 1).end() + offset;
    return to - from < 1
        || !estimate.samples.covers(from, to)
        || RateAlignment.agrees(estimate.samples, tracks, estimate.belief.mean());
  }

  private @Nullable Carried begin(List<PoseTrack> tracks) {
    return FirstGuess.find(read, tracks, settings, CLOCK_REACH)
        .map(
            guess -> {
              CalibrationBelief belief =
                  new CalibrationBelief(guess.start(), guess.prior().covariance());
              NoiseLevels noise = NoiseLevels.usual(settings.noise());
              return new Carried(new Estimate(guess.samples(), belief), guess.prior(), noise);
            })
        .orElse(null);
  }

  private Carried advance(Carried before, List<PoseTrack> tracks, double now) {
    Carried after = before;
    Optional<InertialFit> fit = solve(before, tracks);
    if (fit.isPresent()) {
      Estimate estimate = new Estimate(before.estimate.samples, fit.get().latestCalibration());
      after = new Carried(estimate, before.prior, fit.get().noise());
    }
    if (now - start > 2 * SHORTEST) {
      List<PoseTrack> leaving = PoseTrack.between(tracks, start, now - SHORTEST);
      CalibrationBelief prior =
          solve(after, leaving).map(InertialFit::latestCalibration).orElse(after.prior);
      after = new Carried(after.estimate, prior, after.noise);
      start = now - SHORTEST;
    }
    return after;
  }

  /** Empty where the camera did not accelerate, as the lever would then rest on a false scale. */
  private static Optional<InertialFit> solve(Carried from, List<PoseTrack> tracks) {
    ImuSamples samples = from.estimate.samples;
    ImuCalibration best = from.estimate.belief.mean();
    List<GravityAlignment> felt =
        GravityAlignment.of(samples, tracks, best).stream()
            .filter(GravityAlignment::isSignificant)
            .toList();
    return felt.isEmpty()
        ? Optional.empty()
        : new InertialProblem(samples, InertialState.initial(samples, felt, best), from.prior)
            .solve(from.noise, MOST_STEPS);
  }
}
