package org.semidense.app.run;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Camera;
import org.semidense.core.image.InputFrame;
import org.semidense.engine.lens.LensEstimate;
import org.semidense.engine.lens.LensEstimator;
import org.semidense.media.FrameSource;
import org.semidense.media.SourceOptions;
import org.semidense.media.Sources;
import org.semidense.viewer.ui.Preferences;

/** Finds a camera for an input that nobody described, and tells the user how that went. */
public final class UnknownLens {
  /** How long a live input may take to show enough motion, in seconds. */
  private static final int LIVE_SECONDS = 20;

  private UnknownLens() {}

  /** Reads the start of a file, which is opened anew for this, with {@code source}'s mask. */
  public static Camera ofFile(
      String input, SourceOptions options, FrameSource source, Consumer<String> notes) {
    notes.accept(
        source.name() + " has no calibration, so the camera is estimated from its motion.");
    try (FrameSource again = Sources.open(input, options.forPreview(), note -> {})) {
      return conclude(follow(again, source.mask(), Double.POSITIVE_INFINITY, frame -> {}), notes)
          .camera();
    }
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
    LensEstimator estimator = follow(source, source.mask(), LIVE_SECONDS, seen);
    if (stopped.getAsBoolean()) {
      return Optional.empty();
    }
    LensEstimate estimate = conclude(estimator, notes);
    if (estimate.determined()) {
      device.ifPresent(name -> memory.remember(name, estimate.camera(), notes));
    }
    return Optional.of(estimate.camera());
  }

  private static LensEstimator follow(
      FrameSource source, byte @Nullable [] mask, double seconds, Consumer<InputFrame> seen) {
    LensEstimator estimator =
        new LensEstimator(source.width(), source.height(), source.focalHint(), mask);
    InputFrame frame = source.next();
    double end = frame == null ? 0 : frame.timestamp() + seconds;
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
