package org.semidense.app.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Image;
import org.semidense.core.image.InputFrame;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.status.LiveFrame;
import org.semidense.core.status.RunStatus;
import org.semidense.core.status.TrackingState;
import org.semidense.formats.BadInputException;
import org.semidense.formats.output.Results;
import org.semidense.media.FrameSource;
import org.semidense.viewer.backend.Chart;

/**
 * One run. The thread {@code decoding} feeds the engine, and the thread {@code run} watches over it
 * and saves. However the input ends, by {@link #stop} and by a fault too, what there is gets saved.
 * A live source with an unknown lens is calibrated first, on {@code decoding}. Every method is safe
 * from any thread.
 */
public final class Run {
  private static final long WATCH_MILLIS = 50;

  private final RunOptions options;
  private final Setup setup;
  private final Consumer<String> notes;
  private final long startNanos;
  private final Throttle throttle = new Throttle();
  private final Faults faults;
  private final GraphDumps dumps;
  private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();

  /** Null while the lens is being estimated from live frames. */
  private volatile @Nullable MappingPhase mapping;

  private volatile @Nullable LiveFrame preview;
  private volatile boolean finishing;

  /** Whether a file was read to its end. */
  private volatile boolean inputEnded;

  /** Whether the map has had its last refinement, with no fault and none of a file left out. */
  private volatile boolean complete;

  private Run(RunOptions options, Consumer<String> notes) {
    startNanos = System.nanoTime();
    this.options = options;
    this.notes = notes;
    faults = new Faults(notes);
    setup = Setup.open(options, notes);
    dumps = new GraphDumps(setup.writer()::dumpGraph, setup.earlier().idLimit(), notes);
    if (!setup.awaitsLens()) {
      mapping = new MappingPhase(setup, setup.camera());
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
    return mapping().map(MappingPhase::snapshot).orElse(setup.earlier());
  }

  public Optional<LiveFrame> liveFrame() {
    return mapping().flatMap(MappingPhase::liveFrame).or(() -> Optional.ofNullable(preview));
  }

  public RunStatus status() {
    return mapping().map(MappingPhase::status).orElse(RunStatus.NONE);
  }

  /** The IMU's calibration as it settles, if there is one. */
  public List<Chart> charts() {
    return mapping().map(MappingPhase::charts).orElse(List.of());
  }

  /** What a save would write now. */
  public Results results() {
    return mapping()
        .map(begun -> begun.results().with(begun.provenance()))
        .orElseGet(() -> setup.untouched(RunStatus.NONE));
  }

  /** Writes every file now, and returns when they are whole. Throws a BadInputException if not. */
  public synchronized void save() {
    if (mapping == null) {
      throw new BadInputException("There is nothing to save, as mapping has not begun.");
    }
    // Read first: the results can only be newer than this.
    boolean whole = complete;
    setup.writer().write(results(), seconds(), whole).forEach(faults::add);
  }

  private void supervise() {
    Thread decoding = new Thread(() -> faults.attempt(this::decode), "decoding");
    decoding.start();
    faults.attempt(() -> watch(decoding));
    finishing = true;
    throttle.stop();
    faults.attempt(source()::close); // This also ends a wait for a stream that has stalled.
    faults.attempt(decoding::join);
    mapping().ifPresent(begun -> begun.finish(options, faults, notes));
    faults.attempt(this::dumpNewGraphs);
    complete = faults.first() == null && (inputEnded || source().isLive());
    boolean saved = mapping != null && faults.attempt(this::save);
    if (!saved && results().tracked() > 0) {
      faults.attempt(this::rescue);
    }
    outcome.complete(
        new Outcome(source().name(), results(), folder(), saved, seconds(), faults.first()));
  }

  /** One file that cannot be replaced must not cost a whole run. */
  private void rescue() {
    Path map = setup.writer().rescue(results());
    notes.accept("The map is saved as " + map + ". semidense export --results makes the rest.");
  }

  private void watch(Thread decoding) throws InterruptedException {
    MemoryWatch memory = new MemoryWatch();
    Checkpoints checkpoints = new Checkpoints(this::save, notes, System::nanoTime);
    while (decoding.isAlive() && !throttle.isStopped()) {
      if (memory.isNearlyFull()) {
        throw new OutOfMemoryError("The run was stopped while there was room to save it");
      }
      checkpoints.saveIfDue(status().tracked());
      dumpNewGraphs();
      decoding.join(WATCH_MILLIS);
    }
  }

  private void dumpNewGraphs() {
    if (options.output().dumpGraphs()) {
      dumps.catchUp(snapshot());
    }
  }

  private void decode() throws InterruptedException {
    if (setup.awaitsLens()) {
      UnknownLens.ofLive(options.input(), source(), this::showUnmapped, throttle::isStopped, notes)
          .ifPresent(camera -> mapping = new MappingPhase(setup, camera));
    }
    MappingPhase begun = mapping;
    if (begun != null) {
      begun.feed(throttle);
      inputEnded = !throttle.isStopped();
    }
  }

  private void showUnmapped(InputFrame frame) {
    Pinhole standIn = setup.camera().pinhole();
    Image image = Image.fromBytes(standIn.width(), standIn.height(), frame.picture().grey());
    preview = new LiveFrame(frame.timestamp(), standIn, image, TrackingState.STARTING, null, null);
  }

  private Optional<MappingPhase> mapping() {
    return Optional.ofNullable(mapping);
  }

  private double seconds() {
    return outcome.isDone() ? outcome.join().seconds() : (System.nanoTime() - startNanos) * 1e-9;
  }
}
