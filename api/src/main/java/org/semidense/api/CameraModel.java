package org.semidense.api;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Lens;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.formats.calibration.Calibration;
import org.semidense.formats.calibration.Calibrations;

/** The size and calibration of the upright frames. Pixel centres are at whole numbers. */
public final class CameraModel {
  private static final int MIN_SIDE = 64;
  private static final int MAX_SIDE = 8192;

  private final Camera camera;
  private final boolean estimate;

  CameraModel(Camera camera, boolean estimate) {
    this.camera = camera;
    this.estimate = estimate;
  }

  /**
   * A camera in OpenCV's terms, with focal lengths and centre in pixels.
   *
   * @param distortion none, or k1 k2 p1 p2, perhaps followed by k3, or by k3 k4 k5 k6
   * @throws SemidenseException if a value is absurd
   */
  public static CameraModel pinhole(
      int width, int height, double fx, double fy, double cx, double cy, double... distortion) {
    if (!List.of(0, 4, 5, 8).contains(distortion.length)) {
      throw new IllegalArgumentException(
          "Give 0, 4, 5 or 8 distortion terms, not " + distortion.length);
    }
    Lens lens = distortion.length == 0 ? RadialTangential.NONE : RadialTangential.of(distortion);
    Pinhole pinhole = new Pinhole(width, height, fx, fy, cx, cy);
    return of(
        () -> new Calibration("The camera", "OpenCV", pinhole, lens.model(), lens), width, height);
  }

  /**
   * A centred camera without distortion, which sees this many degrees across.
   *
   * @throws SemidenseException if the angle is absurd
   */
  public static CameraModel fieldOfView(int width, int height, double degrees) {
    if (!(degrees > 0 && degrees < 180)) {
      throw new SemidenseException(
          "A field of view of " + degrees + " degrees is absurd. Give one between 0 and 180.");
    }
    Pinhole view = Pinhole.withFieldOfView(width, height, degrees);
    return pinhole(width, height, view.fx(), view.fy(), view.cx(), view.cy());
  }

  /**
   * The camera of any calibration file that the command line reads, scaled to frames of this size.
   *
   * @throws SemidenseException if the file cannot be read, or is for frames of another shape
   */
  public static CameraModel read(Path file, int width, int height) {
    return of(() -> Calibrations.read(file), width, height);
  }

  private static CameraModel of(Supplier<Calibration> calibration, int width, int height) {
    requireSize(width, height);
    return new CameraModel(
        SemidenseException.around(
            () ->
                calibration
                    .get()
                    .forImages(width, height, "each frame", "use fieldOfView", note -> {})),
        false);
  }

  static void requireSize(int width, int height) {
    if (Math.min(width, height) < MIN_SIDE || Math.max(width, height) > MAX_SIDE) {
      throw new IllegalArgumentException(
          "Frames of "
              + width
              + "x"
              + height
              + ": a side must be from "
              + MIN_SIDE
              + " to "
              + MAX_SIDE
              + " pixels");
    }
  }

  /** The frames' width in pixels. */
  public int width() {
    return camera.pinhole().width();
  }

  /** The frames' height in pixels. */
  public int height() {
    return camera.pinhole().height();
  }

  boolean isEstimate() {
    return estimate;
  }

  Camera camera() {
    return camera;
  }
}
