package org.semidense.app.lens;

import java.util.Optional;
import java.util.function.Consumer;
import org.semidense.app.source.FrameSource;
import org.semidense.app.source.SourceOptions;
import org.semidense.app.source.Sources;
import org.semidense.app.source.ffmpeg.Webcams;
import org.semidense.core.camera.Camera;
import org.semidense.core.image.InputFrame;
import org.semidense.viewer.ui.Preferences;

/** Finds a camera for an input that nobody described, and tells the user how that went. */
public final class UnknownLens {
  /** How long a live input may take to show enough motion, in seconds. */
  private static final double LIVE_SECONDS = 20;

  private static final String WEBCAM = "webcam:";

  private UnknownLens() {}

  /**
   * A file is opened a second time. A live source gives up its first seconds, which are not mapped.
   *
   * @param source the input, opened with these options
   */
  public static Camera find(
      String input, SourceOptions options, FrameSource source, Consumer<String> notes) {
    if (source.isLive()) {
      RememberedWebcams memory =
          new RememberedWebcams(Preferences.usualFile().resolveSibling("webcams"));
      return live(source, deviceName(input), memory, notes);
    }
    notes.accept(
        source.name() + " has no calibration, so the camera is estimated from its motion.");
    try (FrameSource again = Sources.open(input, options.forPreview(), note -> {})) {
      return estimate(again, Double.POSITIVE_INFINITY, notes).camera();
    }
  }

  static Camera live(
      FrameSource source,
      Optional<String> device,
      RememberedWebcams memory,
      Consumer<String> notes) {
    Optional<Camera> remembered =
        device.flatMap(name -> memory.recall(name, source.width(), source.height(), notes));
    if (remembered.isPresent()) {
      return remembered.get();
    }
    notes.accept(
        source.name()
            + " has no calibration. Move and turn the camera for a few seconds; then mapping begins.");
    LensEstimate estimate = estimate(source, LIVE_SECONDS, notes);
    if (estimate.determined()) {
      device.ifPresent(name -> memory.remember(name, estimate.camera(), notes));
    }
    return estimate.camera();
  }

  private static LensEstimate estimate(FrameSource source, double seconds, Consumer<String> notes) {
    LensEstimator estimator =
        new LensEstimator(source.width(), source.height(), source.focalHint(), source.mask());
    InputFrame frame = source.next();
    double end = frame == null ? 0 : frame.timestamp() + seconds;
    while (frame != null && !estimator.add(frame) && frame.timestamp() < end) {
      frame = source.next();
    }
    LensEstimate estimate = estimator.estimate();
    notes.accept(estimate.describe());
    return estimate;
  }

  private static Optional<String> deviceName(String input) {
    if (!input.startsWith(WEBCAM)) {
      return Optional.empty();
    }
    int number = Integer.parseInt(input.substring(WEBCAM.length()));
    return Webcams.list().stream()
        .filter(webcam -> webcam.number() == number)
        .map(Webcams.Webcam::name)
        .findFirst();
  }
}
