package org.semidense.mapping.inertial;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semidense.core.lie.SE3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.motion.MotionPrior;
import org.semidense.core.store.FramePose;
import org.semidense.mapping.refine.BundleAdjustment;
import org.semidense.mapping.refine.BundleProblem;
import org.semidense.mapping.refine.Refiner;
import org.semidense.mapping.refine.WindowSolver;
import org.semidense.mapping.state.MapState;
import org.semidense.trajectory.imu.CalibrationBelief;
import org.semidense.trajectory.imu.FirstGuess;
import org.semidense.trajectory.imu.ImuClock;
import org.semidense.trajectory.imu.ImuRecording;
import org.semidense.trajectory.imu.ImuReport;
import org.semidense.trajectory.imu.PoseTrack;
import org.semidense.trajectory.imu.StampedBelief;

/**
 * The IMU's part in mapping. From time to time it aligns the newest map with the IMU, which puts it
 * into metres with z up. From then on it adds the IMU to every window of that map.
 */
public final class InertialMapper implements WindowSolver {

  /** Seconds between states. The last refinement has them closer. */
  private static final double SPACING = 0.29;

  /** Seconds of frames in a window, and in an alignment. */
  private static final double WINDOW = 3;

  private static final double HORIZON = 30;

  /** Alignments are at least this many seconds apart. */
  private static final double LEAST_PAUSE = 1;

  /** The pause as a share of the map's age, before it is in metres and after. */
  private static final double EAGER = 0.25;

  private static final double CALM = 1.5;

  /** How far the clock is sought, in seconds. */
  private static final double CLOCK_REACH = 3;

  /** How far gravity may be from the z of a window's fixed keyframes, in radians. */
  private static final double TILT_SIGMA = 0.003;

  private final MapState map;
  private final Refiner refiner;
  private final ImuRecording input;
  private final Map<Integer, ImuReport.Scale> scales = new TreeMap<>();
  private NoiseLevels noise;
  private @Nullable FirstGuess guess;
  private @Nullable CalibrationBelief aligned;
  private double alignedAt;
  private double firstFrame = Double.NaN;
  private double due = Double.NEGATIVE_INFINITY;
  private MotionPrior motion = MotionPrior.NONE;
  private volatile List<StampedBelief> history = List.of();
  private volatile @Nullable ImuFindings findings;

  public InertialMapper(MapState map, Refiner refiner, ImuRecording input) {
    this.map = map;
    this.refiner = refiner;
    this.input = input;
    noise = new NoiseLevels(input.settings().noise());
  }

  /** What tracking is to predict turns by. */
  public MotionPrior motion() {
    return motion;
  }

  /** The calibration as it has settled so far. Safe from any thread, as is the next. */
  public List<StampedBelief> history() {
    return history;
  }

  /** As of the last alignment that put a map into metres, and then as of {@link #finish}. */
  public Optional<ImuFindings> findings() {
    return Optional.ofNullable(findings);
  }

  /** Aligns the newest frame's map if that is due. Returns whether it moved. */
  public boolean afterFrame() {
    List<FramePose> frames = map.frames().frames();
    if (frames.isEmpty() || frames.get(frames.size() - 1).timestamp() < due) {
      return false;
    }
    double now = frames.get(frames.size() - 1).timestamp();
    firstFrame = Double.isNaN(firstFrame) ? now : firstFrame;
    List<PoseTrack> tracks = PoseTrack.of(map.snapshot(), map.recording(), now - HORIZON);
    PoseTrack track = tracks.get(tracks.size() - 1);
    boolean moved =
        FirstGuess.find(input.samples(), List.of(track), input.settings(), clock(), CLOCK_REACH)
            .map(found -> align(found, now))
            .orElse(false);
    double pause = (scales.containsKey(track.map()) ? CALM : EAGER) * (now - track.start());
    due = now + Math.max(LEAST_PAUSE, Math.min(HORIZON, pause));
    return moved;
  }

  @Override
  public void solve(BundleProblem window, int mostSteps, double tolerance) {
    Chain chain = chainOf(map.node(window.keyframes().get(0)).keyframe());
    if (chain == null || chain.links.isEmpty()) {
      IMAGES_ALONE.solve(window, mostSteps, tolerance);
      return;
    }
    chain.guessVelocities(map);
    JointProblem.add(chain, window, map, refiner.poser(), TILT_SIGMA);
    BundleAdjustment solved = new BundleAdjustment(window).run(mostSteps, tolerance);
    solved.commit();
    List<ImuState> last = chain.states.subList(chain.states.size() - 1, chain.states.size());
    note(
        new CalibrationBelief(
            chain.calibration(last), Objects.requireNonNull(aligned).covariance()),
        last.get(0).time());
  }

  /** Solves images and IMU together over the whole recording, after the images' own refinement. */
  public void finish(boolean refine) {
    CalibrationBelief online = history.isEmpty() ? null : history.get(history.size() - 1).belief();
    findings = new LastRefinement(map, refiner, input).run(clock(), online, refine);
  }

  private boolean align(FirstGuess found, double now) {
    guess = found;
    if (aligned == null) {
      note(new CalibrationBelief(found.start(), found.prior().covariance()), now);
    }
    if (!found.isFelt()) {
      return false;
    }
    NoiseLevels levels = new NoiseLevels(input.settings().noise());
    ImuAlignment alignment =
        ImuAlignment.of(map, refiner.poser(), found, levels, SPACING, 3).orElse(null);
    if (alignment == null || alignment.scales().isEmpty()) {
      return false;
    }
    List<ImuState> states = alignment.graph().chain.states;
    CalibrationBelief belief =
        alignment.graph().belief(states.subList(states.size() - 1, states.size())).orElse(null);
    if (belief == null) {
      return false;
    }
    alignment.graph().apply(alignment.scales().keySet());
    scales.putAll(alignment.scales());
    noise = levels;
    aligned = belief;
    alignedAt = now;
    note(belief, now);
    findings = ImuFindings.soFar(found, belief, scales);
    return true;
  }

  /** The states of the seconds up to a keyframe, or null if its map is not in metres yet. */
  private @Nullable Chain chainOf(Keyframe newest) {
    if (guess == null || aligned == null || !scales.containsKey(newest.map())) {
      return null;
    }
    CalibrationBelief prior =
        aligned.after(Math.abs(newest.timestamp() - alignedAt), noise.stated());
    Chain chain =
        new Chain(ImuUnknowns.at(guess.samples(), prior.mean()), prior, guess.turnSigma(), noise);
    Predicate<FramePose> inWindow =
        frame ->
            Math.abs(frame.timestamp() - newest.timestamp()) <= WINDOW
                && map.mapOf(frame.keyframe()) == newest.map();
    for (FramePose tracked : Chain.choose(map, inWindow, SPACING)) {
      FramePose frame = tracked.with(refiner.poser().pose(tracked), tracked.observations());
      SE3 start = map.node(frame.keyframe()).pose().times(frame.keyframeFromFrame()).rigid();
      chain.append(frame, newest.map(), JointProblem.poseOf(frame, start, map));
    }
    return chain;
  }

  /** A stabilised camera does not turn as the gyroscope does. */
  private void note(CalibrationBelief belief, double time) {
    FirstGuess found = Objects.requireNonNull(guess);
    motion =
        found.stabilised()
            ? MotionPrior.NONE
            : (from, to) -> belief.mean().cameraTurn(found.samples(), from, to);
    if (history.isEmpty()
        || time - firstFrame >= history.get(history.size() - 1).seconds() + LEAST_PAUSE / 2) {
      history =
          Stream.concat(history.stream(), Stream.of(new StampedBelief(time - firstFrame, belief)))
              .toList();
    }
  }

  private @Nullable ImuClock clock() {
    return aligned != null ? aligned.mean().clock() : guess != null ? guess.start().clock() : null;
  }
}
