package org.semidense.formats.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.semidense.core.camera.Equidistant;
import org.semidense.core.camera.Lens;
import org.semidense.core.camera.Lenses;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.formats.BadInputException;
import org.semidense.formats.text.TextFile;

/** Turns the values found in one file into a calibration, refusing what does not fit a model. */
record Draft(String file, String format) {
  /** Skew, as a part of the focal length, that moves no pixel by much. */
  private static final double NEGLIGIBLE_SKEW = 0.002;

  /** The size of a file that gives none. */
  static double[] noSize() {
    return new double[0];
  }

  /**
   * From the width and height, fx, fy, cx, cy, and the tool's name for the model with its terms.
   */
  Calibration calibration(double[] size, double[] intrinsics, String model, double... k) {
    Lens lens = lens(model, k);
    for (double side : size) {
      if (side != Math.rint(side) || side < 2 || side > Calibration.MAX_SIDE) {
        throw error(
            "the image size "
                + Arrays.toString(size)
                + " is absurd. Give whole numbers of pixels, up to "
                + Calibration.MAX_SIDE
                + ".");
      }
    }
    int width = size.length == 0 ? 0 : (int) size[0];
    int height = size.length == 0 ? 0 : (int) size[1];
    Pinhole pinhole =
        new Pinhole(width, height, intrinsics[0], intrinsics[1], intrinsics[2], intrinsics[3]);
    boolean zeros = k.length >= 4 && lens.equals(RadialTangential.NONE);
    return new Calibration(file, format, pinhole, zeros ? "radial-tangential" : lens.model(), lens);
  }

  /** From fx, fy, cx, cy, and then any of OpenCV's coefficients. */
  Calibration ofList(double[] size, double[] values) {
    return calibration(size, values, "", Arrays.copyOfRange(values, 4, values.length));
  }

  /**
   * For tools whose radial polynomial goes on to k4 r^9, where OpenCV's k4 would be a divisor. Up
   * to the radius R of the image's corner, Chebyshev's polynomial T9 replaces r^9 by (576 R^2 r^7 -
   * 432 R^4 r^5 + 120 R^6 r^3 - 9 R^8 r) / 256, which is off by R^9 / 256 at most.
   */
  Calibration ofFourRadialTerms(
      double[] size, double[] intrinsics, boolean fisheye, double[] k, double[] p) {
    if (fisheye) {
      // At one radian off the axis, a tangential term moves a point by up to three times itself.
      if (3 * Math.hypot(p[0], p[1]) > NEGLIGIBLE_SKEW) {
        throw error(
            "a fisheye with tangential terms is not supported. Calibrate without p1 and p2.");
      }
      return calibration(size, intrinsics, "equidistant", k);
    }
    double corner = Math.hypot(intrinsics[2] / intrinsics[0], intrinsics[3] / intrinsics[1]);
    double r2 = corner * corner;
    double share = k[3] / 256;
    double linear = 1 - 9 * share * r2 * r2 * r2 * r2;
    double[] scaled = {
      intrinsics[0] * linear, intrinsics[1] * linear, intrinsics[2], intrinsics[3]
    };
    return calibration(
        size,
        scaled,
        "radtan",
        (k[0] + 120 * share * r2 * r2 * r2) / linear,
        (k[1] - 432 * share * r2 * r2) / linear,
        p[0] / linear,
        p[1] / linear,
        (k[2] + 576 * share * r2) / linear);
  }

  /** The fx, fy, cx, cy of a 3x3 camera matrix or a 3x4 projection matrix, given row by row. */
  double[] intrinsics(double[] matrix) {
    int row = matrix.length / 3;
    if (matrix[row] != 0
        || matrix[2 * row] != 0
        || matrix[2 * row + 1] != 0
        || matrix[2 * row + 2] != 1) {
      throw error("the camera matrix should have the rows (fx 0 cx), (0 fy cy) and (0 0 1).");
    } else if (Math.abs(matrix[1]) > NEGLIGIBLE_SKEW * Math.abs(matrix[0])) {
      throw error("a skew of " + matrix[1] + " is not supported. Calibrate without skew.");
    }
    return new double[] {matrix[0], matrix[row + 1], matrix[2], matrix[row + 2]};
  }

  /** The lens that any of the tools calls by this name. */
  Lens lens(String model, double... k) {
    return switch (model.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "")) {
      case "",
          "none",
          "pinhole",
          "perspective",
          "rectified",
          "plumbbob",
          "radtan",
          "radialtangential",
          "rationalpolynomial" ->
          radialTangential(k);
      case "equidistant", "equi", "fisheye", "kannalabrandt", "kannalabrandt8" -> {
        double[] terms = exactly(4, model, k);
        yield new Equidistant(terms[0], terms[1], terms[2], terms[3]);
      }
      case "fov" -> fieldOfView(exactly(1, model, k)[0]);
      default -> throw unsupported(model);
    };
  }

  private Lens radialTangential(double[] k) {
    if (!List.of(0, 4, 5, 8, 12, 14).contains(k.length)) {
      throw error(
          "there are " + k.length + " distortion coefficients, where 4, 5 or 8 are needed.");
    } else if (!zeroFrom(8, k)) {
      throw unsupported(k.length == 12 ? "thin prism" : "thin prism with a tilted sensor");
    }
    return RadialTangential.of(Arrays.copyOf(k, 8));
  }

  private Lens fieldOfView(double omega) {
    if (Math.abs(omega) >= Math.PI) {
      throw error(
          "the FOV coefficient " + omega + " is absurd. It should be in radians, below pi.");
    }
    // The model is even in omega, so a fit may end on either sign.
    return Lenses.of("fov", Math.abs(omega));
  }

  /** Some tools pad every model to five coefficients with zeros. */
  private double[] exactly(int count, String model, double[] k) {
    if (k.length < count || !zeroFrom(count, k)) {
      throw error(
          "the " + model + " model takes " + count + " coefficient(s), not " + k.length + ".");
    }
    return k;
  }

  private static boolean zeroFrom(int first, double[] k) {
    return Arrays.stream(k).skip(first).allMatch(term -> term == 0);
  }

  BadInputException unsupported(String model) {
    return error(
        "the camera model "
            + TextFile.quote(model)
            + " is not supported. Use a pinhole, radial-tangential, equidistant or FOV calibration.");
  }

  BadInputException error(String cause) {
    return new BadInputException(file + ": " + cause);
  }
}
