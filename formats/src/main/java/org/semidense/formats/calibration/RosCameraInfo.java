package org.semidense.formats.calibration;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;

/** ROS's camera_info: its message, and its YAML, which {@link Calibrations} reads back exactly. */
public final class RosCameraInfo {
  private RosCameraInfo() {}

  /**
   * The calibration in a CameraInfo message's fields.
   *
   * @param size the width and height, or nothing
   * @param matrix K or P, row by row
   */
  public static Calibration of(
      String name, double[] size, double[] matrix, String model, double[] distortion) {
    Draft draft = new Draft(name, "ROS CameraInfo");
    return draft.calibration(size, draft.intrinsics(matrix), model, distortion);
  }

  /** The file's text. ROS has no FOV model, so that one is written under Kalibr's name for it. */
  public static String format(Camera camera) {
    Pinhole p = camera.pinhole();
    double[] k = camera.lens().coefficients().stream().mapToDouble(Double::doubleValue).toArray();
    String model =
        switch (camera.lens().model()) {
          case "equidistant", "fov" -> camera.lens().model();
          default -> k.length == 8 ? "rational_polynomial" : "plumb_bob";
        };
    return ("image_width: "
            + p.width()
            + "\nimage_height: "
            + p.height()
            + "\ncamera_name: camera\n")
        + matrix("camera_matrix", 3, p.fx(), 0, p.cx(), 0, p.fy(), p.cy(), 0, 0, 1)
        + ("distortion_model: " + model + "\n")
        + matrix("distortion_coefficients", 1, k)
        + matrix("rectification_matrix", 3, 1, 0, 0, 0, 1, 0, 0, 0, 1)
        + matrix("projection_matrix", 3, p.fx(), 0, p.cx(), 0, 0, p.fy(), p.cy(), 0, 0, 0, 1, 0);
  }

  private static String matrix(String name, int rows, double... values) {
    // No exponents: YAML 1.1 readers take 1E-5 for a string.
    String data =
        Arrays.stream(values)
            .mapToObj(value -> BigDecimal.valueOf(value).toPlainString())
            .collect(Collectors.joining(", "));
    return String.format(
        Locale.ROOT,
        "%s:\n  rows: %d\n  cols: %d\n  data: [%s]\n",
        name,
        rows,
        values.length / rows,
        data);
  }
}
