package org.semidense.engine;

import java.util.Locale;
import java.util.Optional;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.status.RunResult;
import org.semidense.engine.pipeline.Pipeline;

/** Tells the user which of the camera's focal lengths the images contradict. */
final class FocalWarning {
  private FocalWarning() {}

  /** {@code guessed} if the camera that was used was an estimate. */
  static String of(Pinhole used, Pinhole found, boolean guessed) {
    if (guessed) {
      boolean square = Math.abs(Math.log(found.fx() / found.fy())) < Pipeline.CLEARLY_WRONG;
      return String.format(
          Locale.ROOT,
          "The picture is %s: fx is %.0f pixels and fy %.0f. The map was corrected at the end. Mapping again with its camera.yaml as --calib may do better.",
          square ? "not stretched after all" : "stretched",
          found.fx(),
          found.fy());
    }
    double across = Math.abs(Math.log(found.fx() / used.fx()));
    double down = Math.abs(Math.log(found.fy() / used.fy()));
    boolean stretched = Math.abs(found.fx() / used.fx() - found.fy() / used.fy()) > 1e-9;
    String what;
    if (!stretched) {
      what = contradiction("the focal length", used.fx(), found.fx());
    } else if (Math.min(across, down) >= Pipeline.CLEARLY_WRONG) {
      what =
          contradiction("fx", used.fx(), found.fx())
              + ". They contradict "
              + contradiction("fy", used.fy(), found.fy());
    } else {
      what =
          across > down
              ? contradiction("fx", used.fx(), found.fx())
              : contradiction("fy", used.fy(), found.fy());
    }
    return "Warning: the images contradict "
        + what
        + (stretched
            ? ". The calibration may be for another shape of picture, such as 4:3 for 16:9."
            : ".")
        + " Calibrate again, or leave out --calib and --fov to have the camera estimated.";
  }

  private static String contradiction(String name, double used, double found) {
    return String.format(
        Locale.ROOT, "%s of %.0f pixels, and suggest about %.0f", name, used, found);
  }

  /** Empty for a fixed lens. */
  static Optional<String> onZoom(RunResult run) {
    double least = run.focalRange().getMin();
    double most = run.focalRange().getMax();
    return least == most
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "The lens zoomed, between focal lengths of %.0f and %.0f pixels. Each frame has its own.",
                least,
                most));
  }
}
