package org.semidense.tracking.startup;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.corner.CornerTracker;
import org.semidense.core.corner.TrackHistory;
import org.semidense.core.corner.TrackedCorners;
import org.semidense.core.feature.PlaceFeatures;
import org.semidense.core.geometry.Match;
import org.semidense.core.geometry.OpticsPrior;
import org.semidense.core.geometry.PureRotation;
import org.semidense.core.image.Pyramid;
import org.semidense.core.status.Trouble;

/**
 * Follows corners until they show parallax and one reconstruction explains them beyond doubt. It
 * would rather wait than give a wrong start, and never starts for a camera that only turns and
 * zooms.
 */
public final class Initializer {
  private static final int CELLS = 300;
  private static final int MAX_FRAMES_BACK = 140;

  /** Two views alone cannot check each other. */
  private static final int MIN_FRAMES_BACK = 2;

  private static final int MIN_TRACKS = 30;

  /** The first frame moves on when less than this share of its corners is left. */
  private static final double MIN_SURVIVING_SHARE = 0.35;

  /** Corners that moved less than this many pixels are at rest. */
  private static final double REST = 2;

  /** After losing this many first frames, or moving four times as long, the demands are lowest. */
  private static final double PATIENCE = 30;

  /** An inverse depth, where the mean is 1. */
  private static final double NEAR = 0.4;

  /** What one attempt came to, and how many frames after its own are not worth another. */
  private record Verdict(Optional<Start> start, Trouble trouble, int framesToSkip) {}

  /** A start, and how many frames have been added since its last one. */
  public record Found(Start start, int framesSince) {}

  private final Pinhole camera;
  private final Executor executor;
  private final Reconstruction reconstruction;
  private final CornerTracker tracker = new CornerTracker(CELLS);

  /** Begins at the first frame. */
  private final TrackHistory history;

  /** How far from its calibration a turning camera may be without passing for a moving one. */
  private final OpticsPrior doubt;

  private final MajorityFlow majority;
  private IntPredicate strays = id -> false;
  private Trouble trouble = Trouble.STANDING_STILL;
  private double waited;
  private @Nullable Pyramid previous;

  /** Whether the last frame lost most corners of the two before it. */
  private boolean outrun;

  private int framesToSkip;
  private @Nullable CompletableFuture<Verdict> running;
  private int framesSinceAttempt;

  /** An attempt takes several frames' time, and {@code executor} runs it: at once, or meanwhile. */
  public Initializer(Pinhole camera, Executor executor) {
    this.camera = camera;
    this.executor = executor;
    reconstruction = new Reconstruction(camera);
    history = new TrackHistory(camera);
    majority = new MajorityFlow(camera);
    doubt = OpticsPrior.doubtful(camera);
  }

  /** Takes the next frame, and gives a start if one has been found. */
  public Optional<Found> add(Pyramid frame) {
    framesSinceAttempt++;
    boolean moved = follow(frame);
    Optional<Start> wide = acrossAWideBaseline(frame);
    if (wide.isPresent()) {
      return Optional.of(new Found(wide.get(), 0));
    }
    Optional<Found> found = collect();
    if (found.isEmpty() && moved && running == null && framesToSkip-- <= 0) {
      TrackHistory all = history.first(history.size());
      IntPredicate straying = strays;
      StartThresholds thresholds = new StartThresholds(waited / PATIENCE);
      framesSinceAttempt = 0;
      running =
          CompletableFuture.supplyAsync(() -> attemptBothWays(all, straying, thresholds), executor);
      return collect();
    }
    return found;
  }

  /** Where the corners do not last through three frames, the last two have to do. */
  private Optional<Start> acrossAWideBaseline(Pyramid frame) {
    Pyramid before = previous;
    previous = frame;
    if (before == null || !outrun) {
      return Optional.empty();
    }
    return TwoViewStart.between(
        PlaceFeatures.dense(before, camera), PlaceFeatures.dense(frame, camera), camera);
  }

  private Optional<Found> collect() {
    if (running == null || !running.isDone()) {
      return Optional.empty();
    }
    Verdict verdict = running.join();
    running = null;
    trouble = verdict.trouble();
    framesToSkip = verdict.framesToSkip() - Math.max(0, framesSinceAttempt - 1);
    return verdict.start().map(start -> new Found(start, framesSinceAttempt));
  }

  /** Follows the corners into a frame, and says whether they have moved enough for an attempt. */
  private boolean follow(Pyramid frame) {
    TrackedCorners corners = tracker.add(frame);
    boolean hadCorners = history.size() > 0 && history.get(history.size() - 1).size() >= MIN_TRACKS;
    // In the end, strays get their say: they may be near things, and all that shows parallax.
    if (history.size() > 0) {
      IntPredicate found = majority.add(history.get(history.size() - 1), corners);
      strays = waited < PATIENCE ? found : id -> false;
    }
    history.add(corners);
    boolean broken =
        history.size() > 1 && corners.sharedWith(history.get(history.size() - 2)) < MIN_TRACKS;
    int before = history.size();
    if (history.size() - 1 > MAX_FRAMES_BACK) {
      history.removeFirst();
    }
    while (history.size() > 1
        && !worthKeeping(history.get(0).without(strays), corners.without(strays))) {
      history.removeFirst();
      waited += broken ? 0 : 1;
    }
    int last = history.size() - 1;
    Trouble loss = outrun ? Trouble.TOO_FAST : Trouble.SUDDEN_CHANGE; // Once is a cut.
    outrun = hadCorners && history.size() < before && last < MIN_FRAMES_BACK;
    if (corners.size() < MIN_TRACKS || broken || outrun) {
      trouble = corners.size() < MIN_TRACKS ? Trouble.NO_TEXTURE : loss;
      return false;
    }
    if (last < MIN_FRAMES_BACK) {
      return false;
    }
    if (history.motion(0, last) < REST) {
      trouble =
          RivalMotion.isBeforeStillBackground(history.matches(0, last))
              ? Trouble.STILL_BACKGROUND
              : Trouble.STANDING_STILL;
      return false;
    }
    if (RivalMotion.isFramedByStillBackground(history.matches(0, last))) {
      trouble = Trouble.STILL_BACKGROUND;
      return false;
    }
    waited += 0.25;
    return true;
  }

  /** Why there is no start yet. */
  public Trouble trouble() {
    return trouble;
  }

  private static boolean worthKeeping(TrackedCorners first, TrackedCorners last) {
    return last.sharedWith(first) >= Math.max(MIN_TRACKS, MIN_SURVIVING_SHARE * first.size());
  }

  /**
   * First without the strays, and then with them, since they may be near things. A mover gives
   * itself away there by putting the rest of the scene far off.
   */
  private Verdict attemptBothWays(
      TrackHistory all, IntPredicate straying, StartThresholds thresholds) {
    TrackHistory rest = all.without(straying);
    Verdict verdict = attempt(rest, all, thresholds);
    int last = all.size() - 1;
    if (verdict.start().isPresent()
        || rest.get(last).sharedWith(rest.get(0)) == all.get(last).sharedWith(all.get(0))) {
      return verdict;
    }
    Verdict second = attempt(all, all, thresholds);
    return second.start().filter(Initializer::holdsTheSceneNear).isPresent() ? second : verdict;
  }

  private static boolean holdsTheSceneNear(Start start) {
    float[] depths = start.inverseDepths();
    return IntStream.range(0, depths.length).filter(i -> depths[i] > NEAR).count()
        > depths.length * 3 / 4;
  }

  private Verdict attempt(TrackHistory past, TrackHistory all, StartThresholds thresholds) {
    int last = past.size() - 1;
    List<Match> matches = past.matches(0, last);
    PureRotation turn = PureRotation.fit(matches, doubt);
    boolean turned = turn.secondFromFirst().angle() > Math.toRadians(2);
    Trouble cause = turned ? Trouble.TURNING : Trouble.STANDING_STILL;
    // A wall that holds most corners slides by almost as in a turn. What stands before it does not.
    double parallax = Math.max(turn.parallax(), turn.meanParallax() / 4);
    if (!(parallax >= thresholds.parallax())) {
      boolean farOff = parallax < thresholds.parallax() / 2;
      return new Verdict(Optional.empty(), cause, farOff ? Math.min(2, last / 5) : 0);
    }
    Optional<Start> start = reconstruction.start(past, all, turn, thresholds);
    if (start.isEmpty()) {
      cause =
          turn.leavesMostlyZoom(matches, doubt)
              ? Trouble.ZOOMING
              : RivalMotion.among(matches, doubt.mean(), turn.secondFromFirst()).orElse(cause);
    }
    // The next frame would hardly change a reconstruction.
    return new Verdict(start, cause, Math.min(3, last / 5));
  }
}
