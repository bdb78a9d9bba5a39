package org.semidense.engine.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.InputFrame;
import org.semidense.core.image.Pyramid;
import org.semidense.core.image.Rectifier;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.motion.RowTimes;
import org.semidense.core.status.Gap;
import org.semidense.core.status.LiveFrame;
import org.semidense.core.status.RunResult;
import org.semidense.core.status.RunStatus;
import org.semidense.core.store.DepthJob;
import org.semidense.core.store.Frame;
import org.semidense.core.store.KeyframeStore;
import org.semidense.core.store.MappingJob;
import org.semidense.depth.DepthEstimator;
import org.semidense.mapping.MappingBackend;
import org.semidense.mapping.MappingSettings;
import org.semidense.mapping.inertial.InertialMapper;
import org.semidense.mapping.state.LensCorrection;
import org.semidense.tracking.Tracker;
import org.semidense.tracking.mask.SceneMask;
import org.semidense.trajectory.imu.ImuRecording;

/** Runs the three threads on the frames that it is given. */
public final class Pipeline implements AutoCloseable {
  /** A share of the focal length. Good calibrations are refined by up to half of it. */
  public static final double CLEARLY_WRONG = 0.04;

  private record Arrival(Frame frame, long nanos) {}

  /** What the tracking thread last published. */
  private record Tracked(@Nullable LiveFrame frame, int frames, int posed, double maskedShare) {}

  private final Camera camera;
  private final PipelineSettings settings;

  private final Rectifier rectifier;
  private final PyramidPool pool;

  private final KeyframeStore store;
  private final SceneMask mask;
  private final Tracker tracker;
  private final DepthEstimator depthEstimator;
  private final MappingBackend mapper;
  private final Stage<Arrival> tracking;
  private final Stage<DepthJob> depth;
  private final Stage<MappingJob> mapping;
  private final AtomicReference<Throwable> fault = new AtomicReference<>();
  private final AtomicInteger dropped = new AtomicInteger();
  private final List<Double> stamps = new ArrayList<>();
  private final Latencies latencies = new Latencies();
  private volatile Tracked tracked = new Tracked(null, 0, 0, 0);
  private volatile MappingBackend.@Nullable Outcome refined;
  private volatile @Nullable MapSnapshot polished;
  private int pushed;
  private int depthStep;

  /** Starts the threads. {@code earlier} is the map to continue, or the empty one. */
  public Pipeline(Camera camera, PipelineSettings settings, MapSnapshot earlier) {
    this(camera, settings, earlier, null);
  }

  public Pipeline(
      Camera camera, PipelineSettings settings, MapSnapshot earlier, @Nullable ImuRecording imu) {
    this.camera = camera;
    this.settings = settings;

    rectifier = new Rectifier(camera, settings.mask());
    Pinhole working = rectifier.working();
    pool = new PyramidPool(working);

    mapper =
        new MappingBackend(
            working,
            RowTimes.of(camera, settings.rowDirection(), working),
            new MappingSettings(
                settings.closeLoops(),
                settings.refine(),
                settings.refineLens(),
                settings.readoutSeconds()),
            earlier,
            imu);
    store = new KeyframeStore(mapper.version(), settings.live());
    depthEstimator = new DepthEstimator(working, view -> pool.letGo(view.levels().get(0)));
    mapping =
        new Stage<>("mapping", settings.live() ? 256 : 16, this::map, this::refine, this::fail);
    depth = new Stage<>("depth", 4, this::estimateDepth, this::polish, this::fail);
    mask = new SceneMask(working, settings.seekFixedParts());
    tracker = new Tracker(working, store, this::send, mapper.relocaliser(), mask);
    tracking =
        new Stage<>(
            "tracking", settings.live() ? 4 : 6, this::track, this::endTracking, this::fail);
    stages().forEach(Stage::start);
  }

  /**
   * Hands over a frame: waits for room, or drops the frame in a live run. Undistortion and the
   * pyramid are done on the caller's thread.
   *
   * @return false once a thread has failed; {@link #finish} then gives the fault
   */
  public boolean push(InputFrame input) {
    long arrived = System.nanoTime();
    note(input.timestamp());
    if (settings.live() && tracking.isFull()) {
      dropped.incrementAndGet();
      return fault.get() == null;
    }
    Pyramid pyramid = pool.take();
    rectifier.fill(pyramid, input.picture());
    Frame frame =
        new Frame(
            pushed++,
            input.timestamp(),
            pyramid,
            () -> rectifier.keep(input.picture(), pyramid.level(0)));
    try {
      return tracking.put(new Arrival(frame, arrived)) && fault.get() == null;
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Notes that the input had a frame at this time, whether or not it gets to be tracked. */
  public void note(double timestamp) {
    synchronized (stamps) {
      stamps.add(timestamp);
    }
  }

  /** The map as it stands. Cheap, and safe from any thread, as are the next two. */
  public MapSnapshot snapshot() {
    MapSnapshot last = polished;
    return last != null ? last : store.maps().latest().map();
  }

  public Optional<LiveFrame> liveFrame() {
    synchronized (pool) {
      Optional<LiveFrame> frame = Optional.ofNullable(tracked.frame());
      frame.ifPresent(shown -> pool.keep(shown.image()));
      return frame;
    }
  }

  public RunStatus status() {
    Tracked now = tracked;
    return new RunStatus(
        now.frames(),
        now.posed(),
        dropped.get(),
        tracking.seconds(),
        depth.seconds(),
        mapping.seconds(),
        now.maskedShare());
  }

  /** The IMU's part in mapping, to ask for what it has found. */
  public Optional<InertialMapper> inertial() {
    return mapper.inertial();
  }

  /** Empty unless the run is live. */
  public Latencies latencies() {
    return latencies;
  }

  /** Works off the queued frames, refines the whole map, and ends the threads. */
  public RunResult finish() {
    List<Gap> gaps = List.of();
    try {
      tracking.end();
      for (Stage<?> stage : stages()) {
        stage.join();
      }
      gaps = tracker.gaps();
    } catch (InterruptedException interrupted) {
      fail(interrupted);
      Thread.currentThread().interrupt();
    }
    return result(gaps);
  }

  /** The run as it stands, without its gaps. Safe from any thread. */
  public RunResult resultSoFar() {
    return result(List.of());
  }

  /**
   * After {@link #finish}: the projection that the images suggest, if they clearly contradict the
   * given focal lengths, or the square pixels of an estimated lens.
   */
  public Optional<Pinhole> contradictingPinhole() {
    MappingBackend.Outcome outcome = refined;
    if (outcome == null) {
      return Optional.empty();
    }
    LensCorrection optics = outcome.optics();
    boolean wrong =
        !settings.refineLens()
            && Math.abs(optics.zoom()) >= Math.max(CLEARLY_WRONG, 4 * outcome.focalSigma());
    return wrong || Math.abs(optics.aspect()) >= CLEARLY_WRONG
        ? Optional.of(FinalMap.adjusted(camera.pinhole(), 1 / (1 + optics.zoom()), optics))
        : Optional.empty();
  }

  /** Ends the threads at once. */
  @Override
  public void close() {
    stages().forEach(Stage::interrupt);
  }

  private RunResult result(List<Gap> gaps) {
    MappingBackend.Outcome outcome = refined;
    return new RunResult(
        snapshot(),
        mapper.recording(),
        outcome != null && settings.refineLens()
            ? FinalMap.corrected(camera, rectifier.working(), outcome.optics())
            : camera,
        outcome == null ? 0 : outcome.focalSigma(),
        store.maps().latest().readoutSeconds(),
        status(),
        gaps,
        fault.get(),
        stamps(),
        null);
  }

  private List<Double> stamps() {
    synchronized (stamps) {
      return stamps.stream().sorted().toList();
    }
  }

  private void track(Arrival arrival) throws InterruptedException {
    tracker.track(arrival.frame(), frame -> publish(arrival, frame));
    pool.keepOneSpare();
  }

  private void publish(Arrival arrival, LiveFrame frame) {
    int frames = arrival.frame().index() + 1;
    LiveFrame before = tracked.frame();
    tracked = new Tracked(frame, frames, frames - tracker.unposed(), mask.fixedShare());
    if (frame.pose() == null) {
      pool.keep(frame.image()); // Tracking comes back to it.
    }
    if (before != null) {
      pool.letGo(before.image());
    }
    if (settings.live()) {
      latencies.add((System.nanoTime() - arrival.nanos()) * 1e-9);
    }
  }

  private void send(DepthJob job) throws InterruptedException {
    pool.handOver(job);
    depth.put(job);
  }

  private void endTracking() throws InterruptedException {
    tracker.finish();
    depth.end();
  }

  private void estimateDepth(DepthJob job) throws InterruptedException {
    MappingJob next =
        depthEstimator.process(
            job, store.maps().at(depthStep++ - KeyframeStore.MAPPING_LAG).anchors());
    store.references().publish(depthEstimator.reference());
    mapping.put(next);
  }

  private void polish() throws InterruptedException {
    mapping.end();
    mapping.join();
    MappingBackend.Outcome outcome = refined;
    if (outcome != null) {
      polished = FinalMap.polish(outcome, mapper.recording());
    }
  }

  private void map(MappingJob job) {
    store.maps().publish(mapper.process(job));
  }

  private void refine() {
    MappingBackend.Outcome outcome = mapper.finish();
    store.maps().publish(outcome.version());
    refined = outcome;
  }

  private void fail(Throwable cause) {
    fault.compareAndSet(null, cause);
    close();
  }

  private List<Stage<?>> stages() {
    return List.of(tracking, depth, mapping);
  }
}
