package org.semidense.app.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.semidense.app.error.BadInputException;
import org.semidense.app.imu.ImuRun;
import org.semidense.app.lens.UnknownLens;
import org.semidense.app.pipeline.Pipeline;
import org.semidense.app.pipeline.RunResult;
import org.semidense.app.source.FrameSource;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Image;
import org.semidense.core.image.InputFrame;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.status.LiveFrame;
import org.semidense.core.status.RunStatus;
import org.semidense.core.status.TrackingState;
import org.semidense.viewer.backend.Chart;

/**
 * One run. The thread {@code decoding} feeds the pipeline, and the thread {@code run} watches over
 * it and saves. However the input ends, by {@link #stop} and by a fault too, what there is gets
 * saved. A live source with an unknown lens is calibrated first, on {@code decoding}. Every method
 * is safe from any thread.
 */
public final class Run {
  private static final long WATCH_MILLIS = 50;
  private static final RunStatus NOT_BEGUN = new RunStatus(0, 0, 0, 0, 0, 0, 0);

  /** What exists once the camera is known. The source's drops until then cost the map nothing. */
  private record Mapping(Camera camera, Pipeline pipeline, int droppedBefore) {}

  private final RunOptions options;
  private final Setup setup;
  private final Consumer<String> notes;
  private final long startNanos;
  private final Throttle throttle = new Throttle();
  private final AtomicReference<@Nullable Throwable> fault = new AtomicReference<>();
  private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
  private volatile @Nullable Mapping mapping;
  private volatile @Nullable LiveFrame preview;
  private volatile boolean finishing;
  private volatile @Nullable Results finalResults;

  private Run(RunOptions options, Consumer<String> notes) {
    startNanos = System.nanoTime();
    this.options = options;
    this.notes = notes;
    setup = Setup.open(options, notes);
    if (!setup.awaitsLens()) {
      beginMapping(setup.camera());
    }
  }

  /**
   * Opens and checks everything, which may take a few seconds. Follow it with {@link #start}.
   *
   * @param notes takes remarks and warnings, now and during the run, from any thread
   * @throws BadInputException if the input, a file or the folder will not do
   */
  public static Run open(RunOptions options, Consumer<String> notes) {
    return new Run(options, notes);
  }

  /** Starts mapping, and returns at once. To give up a run that is open, stop it and start it. */
  public void start() {
    Thread thread = new Thread(this::supervise, "run");
    thread.setUncaughtExceptionHandler((dead, failure) -> outcome.completeExceptionally(failure));
    thread.start();
  }

  /** A file waits while paused. A live input goes on, unseen. */
  public void setPaused(boolean paused) {
    throttle.setPaused(paused);
  }

  public boolean isPaused() {
    return throttle.isPaused();
  }

  /** Pauses, and lets one more frame through. */
  public void step() {
    throttle.step();
  }

  /** Chooses between a file's own pace and full speed, which is how a run begins. */
  public void setPaced(boolean paced) {
    throttle.setPaced(paced);
  }

  public boolean isPaced() {
    return throttle.isPaced();
  }

  /** Ends the input here, and returns at once. The map is then refined and saved. */
  public void stop() {
    throttle.stop();
  }

  /** Whether live frames go to the estimate of the lens, and are not mapped yet. */
  public boolean isCalibrating() {
    return mapping == null && !finishing;
  }

  /** Whether the input has ended. The map is being refined and saved until there is an outcome. */
  public boolean isFinishing() {
    return finishing;
  }

  /** Completes when the results are saved and the threads have ended. */
  public CompletableFuture<Outcome> outcome() {
    return outcome;
  }

  /** For its name, size, length and liveness. Only the run reads its frames. */
  public FrameSource source() {
    return setup.source();
  }

  public Path folder() {
    return setup.writer().folder();
  }

  /** The map as it stands, and at the end as it was saved. Cheap, as are the next two. */
  public MapSnapshot snapshot() {
    Results results = finalResults;
    return results == null
        ? pipeline().map(Pipeline::snapshot).orElse(setup.earlier())
        : results.run().map();
  }

  public Optional<LiveFrame> liveFrame() {
    return pipeline().flatMap(Pipeline::liveFrame).or(() -> Optional.ofNullable(preview));
  }

  public RunStatus status() {
    return pipeline().map(Pipeline::status).map(this::withSourceDrops).orElse(NOT_BEGUN);
  }

  /** The IMU's calibration as it settles, if there is one. */
  public List<Chart> charts() {
    return setup.imu().map(ImuRun::charts).orElse(List.of());
  }

  /** What a save would write now. */
  public Results results() {
    Results results = finalResults;
    return results == null ? Results.of(resultSoFar()) : results;
  }

  /** Writes every file now, and returns when they are whole. Throws a BadInputException if not. */
  public synchronized void save() {
    if (mapping == null) {
      throw new BadInputException("There is nothing to save, as mapping has not begun.");
    }
    Results results = results();
    setup.writer().write(results.run(), seconds(), results.summaryFields(), results.files());
  }

  /** Writes the graph as it stands, and returns its JSON file. */
  public Path dumpGraph() {
    return setup.writer().dumpGraph(snapshot());
  }

  private void supervise() {
    int dumped =
        options.output().dumpGraphs() ? setup.earlier().keyframes().size() : Integer.MAX_VALUE;
    Checkpoints checkpoints = new Checkpoints(this::save, setup.writer()::dumpGraph, dumped, notes);
    Thread decoding = new Thread(() -> attempt(this::decode), "decoding");
    decoding.start();
    attempt(() -> watch(decoding, checkpoints));
    finishing = true;
    throttle.stop();
    attempt(source()::close); // This also ends a wait for a stream that has stalled.
    attempt(decoding::join);
    pipeline().ifPresent(this::finish);
    checkpoints.dumpNewKeyframes(snapshot());
    boolean saved = mapping != null && attempt(this::save);
    outcome.complete(
        new Outcome(source().name(), results(), folder(), saved, seconds(), fault.get()));
  }

  private Optional<Pipeline> pipeline() {
    return Optional.ofNullable(mapping).map(Mapping::pipeline);
  }

  private void beginMapping(Camera camera) {
    mapping = new Mapping(camera, setup.startPipeline(camera), source().droppedFrames());
  }

  private void showUnmapped(InputFrame frame) {
    Pinhole standIn = setup.camera().pinhole();
    Image image = Image.fromBytes(standIn.width(), standIn.height(), frame.picture().grey());
    preview = new LiveFrame(frame.timestamp(), standIn, image, TrackingState.STARTING, null, null);
  }

  private void decode() throws InterruptedException {
    if (setup.awaitsLens()) {
      UnknownLens.ofLive(options.input(), source(), this::showUnmapped, throttle::isStopped, notes)
          .ifPresent(this::beginMapping);
    }
    Mapping begun = mapping;
    if (begun != null) {
      feed(begun.pipeline());
    }
  }

  private void feed(Pipeline pipeline) throws InterruptedException {
    boolean live = source().isLive();
    for (InputFrame frame = source().next(); frame != null; frame = source().next()) {
      boolean admitted = live ? throttle.admits() : throttle.awaitTurn(frame.timestamp());
      if (throttle.isStopped() || (admitted && !pipeline.push(frame))) {
        return;
      }
    }
  }

  private void watch(Thread decoding, Checkpoints checkpoints) throws InterruptedException {
    MemoryWatch memory = new MemoryWatch();
    while (decoding.isAlive() && !throttle.isStopped()) {
      if (memory.isNearlyFull()) {
        throw new OutOfMemoryError("The run was stopped while there was room to save it");
      }
      checkpoints.saveIfDue(status().tracked());
      if (options.output().dumpGraphs()) {
        checkpoints.dumpNewKeyframes(snapshot());
      }
      decoding.join(WATCH_MILLIS);
    }
  }

  /** Each step that fails leaves the results as they were before it. */
  private void finish(Pipeline pipeline) {
    attempt(() -> finalResults = Results.of(finishPipeline(pipeline)));
    attempt(pipeline::close);
    List<UnaryOperator<Results>> finishers = new ArrayList<>(options.finishers());
    setup.imu().ifPresent(imu -> finishers.add(0, done -> done.with(imu.finish(done.run()))));
    finishers.add(done -> Remarks.onLiveRun(done, pipeline.latencies()));
    if (options.isDemo()) {
      finishers.add(Remarks::onDemo);
    }
    if (results().tracked() > 0) {
      finishers.forEach(finisher -> attempt(() -> finalResults = finisher.apply(results())));
    }
  }

  private RunResult finishPipeline(Pipeline pipeline) {
    RunResult result = pipeline.finish();
    fault.compareAndSet(null, result.fault());
    pipeline
        .contradictingFocalLength()
        .ifPresent(
            focal ->
                notes.accept(Remarks.onWrongFocalLength(setup.camera().pinhole().fx(), focal)));
    return new RunResult(
        result.map(),
        result.recording(),
        result.camera(),
        result.focalSigma(),
        result.readoutSeconds(),
        withSourceDrops(result.status()),
        result.gaps(),
        result.fault());
  }

  private RunResult resultSoFar() {
    double readout = setup.settings().readoutSeconds().orElse(0);
    return new RunResult(
        snapshot(),
        setup.recording(),
        Optional.ofNullable(mapping).map(Mapping::camera).orElse(setup.camera()),
        0,
        readout,
        status(),
        List.of(),
        null);
  }

  private RunStatus withSourceDrops(RunStatus status) {
    int before = Optional.ofNullable(mapping).map(Mapping::droppedBefore).orElse(0);
    return new RunStatus(
        status.frames(),
        status.tracked(),
        status.dropped() + source().droppedFrames() - before,
        status.trackingSeconds(),
        status.depthSeconds(),
        status.mappingSeconds(),
        status.latencySeconds());
  }

  private double seconds() {
    return outcome.isDone() ? outcome.join().seconds() : (System.nanoTime() - startNanos) * 1e-9;
  }

  /** Returns whether the step went well. The first fault is kept for the outcome. */
  private boolean attempt(Step step) {
    try {
      step.run();
      return true;
    } catch (InterruptedException | RuntimeException | Error failure) {
      if (!fault.compareAndSet(null, failure) && failure instanceof BadInputException) {
        notes.accept(String.valueOf(failure.getMessage()));
      }
      return false;
    }
  }

  private interface Step {
    void run() throws InterruptedException;
  }
}
