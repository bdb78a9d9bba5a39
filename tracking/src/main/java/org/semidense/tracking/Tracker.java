package org.semidense.tracking;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.motion.Twist;
import org.semidense.core.status.Diagnosis;
import org.semidense.core.status.Gap;
import org.semidense.core.status.LiveFrame;
import org.semidense.core.status.TrackingState;
import org.semidense.core.status.Trouble;
import org.semidense.core.store.Frame;
import org.semidense.core.store.KeyframeStore;
import org.semidense.core.store.Relocaliser;
import org.semidense.tracking.mask.SceneMask;
import org.semidense.tracking.startup.Initializer;
import org.semidense.tracking.startup.Start;

/**
 * The tracking thread's work. While it has no pose it keeps the frames, and both looks for a mapped
 * place and tries to start a new map; when either works, it goes back and poses the frames it kept.
 */
public final class Tracker {
  private final TrackingSettings settings = TrackingSettings.DEFAULT;

  private final Pinhole camera;
  private final boolean live;
  private final Link link;
  private final CurrentKeyframe current;
  private final Odometry odometry;
  private final Relocaliser relocaliser;
  private final SceneMask mask;
  private final WaitingFrames waiting = new WaitingFrames();
  private final GapLog gaps = new GapLog();

  /** Frames to handle before the next new one. */
  private final Deque<Supplier<Frame>> backlog = new ArrayDeque<>();

  private final List<Frame> missed = new ArrayList<>();
  private Initializer initializer;
  private TrackingState state = TrackingState.STARTING;
  private int searched;
  private @Nullable Trouble trouble;
  private LiveFrame.@Nullable Pose pose;

  /** Jobs go to {@code sink}, and their results are read from {@code store}. */
  public Tracker(
      Pinhole camera, KeyframeStore store, JobSink sink, Relocaliser relocaliser, SceneMask mask) {
    this.mask = mask;
    this.camera = camera;
    live = store.isLive();
    this.relocaliser = relocaliser;
    link = new Link(store, sink);
    Lineage lineage = new Lineage();
    current = new CurrentKeyframe(link, lineage);
    odometry = new Odometry(camera, link, lineage, current);
    initializer = newInitializer();
  }

  /**
   * Takes the next frame. {@code answer} hears of it once, as soon as its pose is known, and before
   * the slower choice of a keyframe.
   */
  public void track(Frame frame, Consumer<LiveFrame> answer) throws InterruptedException {
    mask.see(frame);
    backlog.add(() -> frame);
    while (!backlog.isEmpty()) {
      Frame masked = mask.applyTo(backlog.remove().get());
      if (state == TrackingState.TRACKING) {
        follow(masked);
      } else {
        search(masked);
      }
      if (backlog.isEmpty()) {
        answer.accept(describe(frame));
      }
      if (odometry.sendOn()) {
        mask.learn(Objects.requireNonNull(pose), camera());
      }
    }
  }

  /** Finishes the last keyframe, at the end of the input. */
  public void finish() throws InterruptedException {
    current.rest();
  }

  /** How many frames have no pose so far. */
  public int unposed() {
    return gaps.size();
  }

  public List<Gap> gaps() {
    return gaps.gaps();
  }

  private LiveFrame describe(Frame frame) {
    return new LiveFrame(
        frame.timestamp(),
        camera(),
        frame.pyramid().level(0),
        state,
        pose == null ? trouble : null,
        pose);
  }

  private void follow(Frame frame) throws InterruptedException {
    odometry.use(link.dueMap().motion());
    pose = odometry.follow(frame).orElse(null);
    if (pose != null) {
      gaps.posed(frame);
      missed.clear();
      return;
    }
    noteMiss(frame);
    missed.add(frame);
    if (missed.size() == settings.mostMisses()) {
      current.rest();
      odometry.zoom().hold();
      state = TrackingState.LOST;
      initializer = newInitializer();
      searched = 0;
      while (!missed.isEmpty()) {
        Frame again = missed.remove(missed.size() - 1);
        backlog.addFirst(() -> again);
      }
    }
  }

  private void search(Frame frame) throws InterruptedException {
    pose = null;
    Optional<Trouble> blindness = Diagnosis.blindness(frame.pyramid());
    if (blindness.isPresent()) {
      note(frame, blindness.get());
      waiting.drain();
      initializer = newInitializer();
      searched = 0;
      return;
    }
    // A place is most likely found soon after the loss; later on, fewer tries do.
    if ((searched < 30 || searched % 3 == 0) && relocalise(odometry.zoom().expect(frame))) {
      return;
    }
    searched++;
    waiting.add(frame);
    Optional<Initializer.Found> start = initializer.add(frame.pyramid());
    note(frame, initializer.trouble());
    if (start.isPresent()) {
      begin(start.get().start(), start.get().framesSince());
    }
  }

  private boolean relocalise(Frame frame) throws InterruptedException {
    MapSnapshot map = link.newestMap().map();
    Optional<Relocaliser.Guess> guess =
        map.keyframes().isEmpty() ? Optional.empty() : relocaliser.locate(frame, map);
    pose = guess.isEmpty() ? null : odometry.relocalise(frame, guess.get()).orElse(null);
    if (pose == null) {
      return false;
    }
    gaps.posed(frame);
    goBackOver(waiting.drain(), pose.keyframe());
    return true;
  }

  private void begin(Start start, int framesSince) throws InterruptedException {
    List<Supplier<Frame>> frames = waiting.drain();
    int end = frames.size() - 1 - framesSince;
    int origin = end - start.framesBack();
    mask.learn(frames.subList(origin, end + 1), start.lastFromFirst(), camera());
    Frame last = odometry.zoom().expect(frames.get(end).get());
    Frame first = odometry.zoom().expect(mask.applyTo(frames.get(origin).get()));
    Twist velocity =
        Twist.of(start.lastFromFirst().inverse()).times(1 / (last.timestamp() - first.timestamp()));
    int keyframe =
        current.begin(
            first,
            Seeds.partner(start, first, last, camera()),
            Seeds.of(start, camera()),
            velocity);
    gaps.posed(first);
    goBackOver(frames.subList(0, origin), keyframe);
    for (int i = frames.size() - 1; i > origin; i--) {
      backlog.addFirst(frames.get(i));
    }
  }

  /** Tracks backwards through earlier frames as far as it can, then returns to where it was. */
  private void goBackOver(List<Supplier<Frame>> earlier, int keyframe) throws InterruptedException {
    state = TrackingState.TRACKING;
    MotionModel bookmark = current.motion();
    ZoomTracker.State lens = odometry.zoom().state();
    boolean moved = false;
    int stride = live ? 1 + earlier.size() / settings.mostReplayed() : 1;
    for (int i = earlier.size() - 1, misses = 0;
        i >= 0 && misses < settings.mostMisses();
        i -= stride) {
      Frame frame = mask.applyTo(earlier.get(i).get());
      if (odometry.follow(frame).isPresent()) {
        odometry.sendOn();
        gaps.posed(frame);
        moved = true;
        misses = 0;
      } else {
        noteMiss(frame);
        misses++;
      }
    }
    if (moved) {
      current.returnTo(keyframe, bookmark);
      odometry.zoom().returnTo(lens);
    }
  }

  /** The working camera at the last zoom that is known. */
  private Pinhole camera() {
    return camera.zoomed(odometry.zoom().state().zoom());
  }

  private Initializer newInitializer() {
    return new Initializer(camera(), live ? ForkJoinPool.commonPool() : Runnable::run);
  }

  /** For a frame that could not be tracked from its neighbour. */
  private void noteMiss(Frame frame) {
    note(frame, Diagnosis.blindness(frame.pyramid()).orElse(Trouble.SUDDEN_CHANGE));
  }

  private void note(Frame frame, Trouble seen) {
    boolean blurred = seen == Trouble.SUDDEN_CHANGE && Diagnosis.isBlurred(frame.pyramid());
    Trouble cause = blurred ? Trouble.BLURRED : seen;
    trouble = cause;
    gaps.missed(frame, cause);
  }
}
