package org.semidense.app.run;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.semidense.core.camera.Camera;
import org.semidense.core.image.InputFrame;
import org.semidense.core.image.Rectifier;
import org.semidense.engine.lens.LensEstimate;
import org.semidense.engine.lens.LensEstimator;
import org.semidense.media.FrameSource;
import org.semidense.media.ReadAhead;
import org.semidense.media.SourceOptions;
import org.semidense.media.Sources;
import org.semidense.viewer.ui.Preferences;

/** Finds a camera for an input that nobody described, and tells the user how that went. */
public final class UnknownLens {
  /** How long a live input may take to show enough motion, in seconds. */
  private static final int LIVE_SECONDS = 20;

  private UnknownLens() {}

  /** Looks at the start of a file. {@code source} then still gives every frame. */
  public static Camera ofFile(
      String input, SourceOptions options, ReadAhead source, Consumer<String> notes) {
    notes.accept(
        source.name() + " has no calibration, so the camera is estimated from its motion.");
    LensEstimator estimator = estimatorFor(source);
    source.look(
        estimator::add,
        seconds -> {
          SourceOptions rest =
              options
                  .forPreview()
                  .withRange(options.startSeconds() + seconds, options.endSeconds());
          FrameSource again = Sources.open(input, rest, note -> {});
          again.allowShrinking(Rectifier.blockFor(source.width(), source.height()));
          return again;
        });
    return conclude(estimator, notes).camera();
  }

  /**
   * Takes a live source's first seconds, which are not mapped. Closing the source ends the wait.
   *
   * @param seen takes each of those frames
   * @return empty if {@code stopped} by then
   */
  public static Optional<Camera> ofLive(
      String input,
      FrameSource source,
      Consumer<InputFrame> seen,
      BooleanSupplier stopped,
      Consumer<String> notes) {
    RememberedWebcams memory =
        new RememberedWebcams(Preferences.usualFile().resolveSibling("webcams"));
    return live(source, Sources.deviceName(input), memory, seen, stopped, notes);
  }

  static Optional<Camera> live(
      FrameSource source,
      Optional<String> device,
      RememberedWebcams memory,
      Consumer<InputFrame> seen,
      BooleanSupplier stopped,
      Consumer<String> notes) {
    Optional<Camera> remembered =
        device.flatMap(name -> memory.recall(name, source.width(), source.height(), notes));
    if (remembered.isPresent()) {
      return remembered;
    }
    notes.accept(
        "Calibrating "
            + source.name()
            + ": move the camera sideways and turn it a little. Mapping begins within "
            + LIVE_SECONDS
            + " s.");
    LensEstimator estimator = follow(source, seen);
    if (stopped.getAsBoolean()) {
      return Optional.empty();
    }
    LensEstimate estimate = conclude(estimator, notes);
    if (estimate.determined()) {
      device.ifPresent(name -> memory.remember(name, estimate.camera(), notes));
    }
    return Optional.of(estimate.camera());
  }

  private static LensEstimator estimatorFor(FrameSource source) {
    return new LensEstimator(source.width(), source.height(), source.focalHint(), source.mask());
  }

  private static LensEstimator follow(FrameSource source, Consumer<InputFrame> seen) {
    LensEstimator estimator = estimatorFor(source);
    InputFrame frame = source.next();
    double end = frame == null ? 0 : frame.timestamp() + LIVE_SECONDS;
    for (; frame != null; frame = source.next()) {
      seen.accept(frame);
      if (estimator.add(frame) || frame.timestamp() >= end) {
        break;
      }
    }
    return estimator;
  }

  private static LensEstimate conclude(LensEstimator estimator, Consumer<String> notes) {
    LensEstimate estimate = estimator.estimate();
    notes.accept(estimate.describe());
    return estimate;
  }
}
