package org.semidense.formats.calibration;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Lens;
import org.semidense.core.camera.Pinhole;
import org.semidense.formats.BadInputException;

/**
 * What a calibration file says, in pixels with their centres at integers. An absurd value is
 * refused on construction.
 *
 * @param file what to call the file in messages
 * @param format the tool whose form the file has
 * @param pinhole with a width and height of 0 where the file gives no size
 * @param model the model that the file uses, even if its coefficients are all 0
 * @param readoutSeconds the shutter's time from its first row to its last, if the file gives it
 */
public record Calibration(
    String file,
    String format,
    Pinhole pinhole,
    String model,
    Lens lens,
    OptionalDouble readoutSeconds) {
  /** Above the limit on frames, as a calibration made on photographs may be scaled down. */
  static final int MAX_SIDE = 65_536;

  /** Focal lengths in image widths: about 175 and 0.6 degrees across. */
  private static final double SHORTEST_FOCAL = 0.02;

  private static final double LONGEST_FOCAL = 100;
  private static final double MAX_PIXEL_ASPECT = 3;
  private static final double LONGEST_READOUT_SECONDS = 0.2;

  /**
   * How far from the middle, in image sizes, a centre may be if that is all that tells the size.
   */
  private static final double MAX_CENTRE_OFFSET = 0.2;

  public Calibration {
    // Without a size, the principal point tells about how large the image is.
    double width = pinhole.width() > 0 ? pinhole.width() : 2 * pinhole.cx();
    double height = pinhole.height() > 0 ? pinhole.height() : 2 * pinhole.cy();
    require(file, "cx", pinhole.cx(), 1, Math.min(width, MAX_SIDE));
    require(file, "cy", pinhole.cy(), 1, Math.min(height, MAX_SIDE));
    require(file, "fx", pinhole.fx(), SHORTEST_FOCAL * width, LONGEST_FOCAL * width);
    require(
        file, "fy", pinhole.fy(), pinhole.fx() / MAX_PIXEL_ASPECT, pinhole.fx() * MAX_PIXEL_ASPECT);
    double[] ray = new double[2];
    double radius = Math.min(width / pinhole.fx(), height / pinhole.fy()) / 4;
    lens.undistort(radius, 0, ray);
    if (!(ray[0] > radius / 2)) {
      throw new BadInputException(
          file
              + ": the distortion "
              + lens.coefficients()
              + " is absurd: it breaks down near the middle of the image."
              + " Check the coefficients, or calibrate again.");
    }
  }

  public Calibration(String file, String format, Pinhole pinhole, String model, Lens lens) {
    this(file, format, pinhole, model, lens, OptionalDouble.empty());
  }

  Calibration withReadout(double seconds) {
    if (!(seconds >= 0 && seconds <= LONGEST_READOUT_SECONDS)) {
      throw new BadInputException(
          file + ": a readout of " + seconds + " s is absurd. Check its unit, or remove it.");
    }
    return new Calibration(file, format, pinhole, model, lens, OptionalDouble.of(seconds));
  }

  private static void require(String file, String name, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s: %s is %s, which is absurd for this image. It should be in pixels, from %.0f to"
                  + " %.0f. Check the value, or calibrate again.",
              file,
              name,
              value,
              least,
              Math.max(least, most)));
    }
  }

  /** The model's coefficients, in OpenCV's order. A pinhole has none. */
  public double[] distortion() {
    List<Double> terms = model.equals("pinhole") ? List.of() : lens.coefficients();
    return terms.stream().mapToDouble(Double::doubleValue).toArray();
  }

  public boolean hasSize() {
    return pinhole.width() > 0;
  }

  /** For a file that was named by --calib. */
  public Camera forImages(int width, int height, String inputName, Consumer<String> notes) {
    return forImages(
        width, height, inputName, "leave out --calib to have the camera estimated", notes);
  }

  /**
   * The camera for an input's upright images: scaled if they have the same shape, else refused.
   *
   * @param otherwise how to do without this file, for a refusal to advise
   */
  public Camera forImages(
      int width, int height, String inputName, String otherwise, Consumer<String> notes) {
    String input = inputName + " is " + width + "x" + height;
    if (!hasSize()) {
      double offset =
          Math.max(Math.abs(pinhole.cx() / width - 0.5), Math.abs(pinhole.cy() / height - 0.5));
      if (offset > MAX_CENTRE_OFFSET) {
        throw refusal(
            String.format(
                Locale.ROOT,
                "%s gives no size, and its centre suggests images of about %.0fx%.0f, but %s.",
                file,
                2 * pinhole.cx(),
                2 * pinhole.cy(),
                input),
            otherwise);
      }
      return new Camera(
          new Pinhole(width, height, pinhole.fx(), pinhole.fy(), pinhole.cx(), pinhole.cy()), lens);
    }
    if (width == pinhole.width() && height == pinhole.height()) {
      return new Camera(pinhole, lens);
    }
    String sizes =
        file + " is for " + pinhole.width() + "x" + pinhole.height() + " images, but " + input;
    if (sameShape(width, height, pinhole.width(), pinhole.height())) {
      notes.accept(sizes + ". The shape is the same, so the calibration is scaled.");
      return new Camera(pinhole.resized(width, height), lens);
    }
    boolean turned = sameShape(height, width, pinhole.width(), pinhole.height());
    throw refusal(
        sizes
            + ", which has another shape."
            + (turned ? " A calibration describes the upright image, as a player shows it." : ""),
        otherwise);
  }

  /** Whether one size is the other scaled, but for rounding by a pixel. */
  public static boolean sameShape(int width, int height, int otherWidth, int otherHeight) {
    long mismatch = Math.abs((long) width * otherHeight - (long) height * otherWidth);
    return mismatch <= Math.max(Math.max(width, height), Math.max(otherWidth, otherHeight));
  }

  private static BadInputException refusal(String cause, String otherwise) {
    return new BadInputException(
        cause + " Calibrate at this size (semidense calibrate), or " + otherwise + ".");
  }
}
