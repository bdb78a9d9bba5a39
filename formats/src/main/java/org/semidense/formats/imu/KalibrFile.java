package org.semidense.formats.imu;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.formats.output.ResultWriter;
import org.semidense.trajectory.imu.CalibrationBelief;
import org.semidense.trajectory.imu.ImuCalibration;

/** Writes the result as Kalibr's camchain-imucam.yaml, with standard deviations beside it. */
final class KalibrFile {
  static final String NAME = ResultWriter.CAMCHAIN;

  private KalibrFile() {}

  static String format(Camera camera, CalibrationBelief belief, boolean leverDetermined) {
    ImuCalibration mean = belief.mean();
    SE3 cameraFromImu = mean.imuFromCamera().inverse();
    double[] r = cameraFromImu.rotation().matrix();
    double[] t = cameraFromImu.translation().toArray();
    List<String> lines = new ArrayList<>(List.of("cam0:", "  T_cam_imu:"));
    for (int row = 0; row < 3; row++) {
      lines.add("  - " + list(r[3 * row], r[3 * row + 1], r[3 * row + 2], t[row]));
    }
    lines.add("  - " + list(0, 0, 0, 1));
    lines.add("  timeshift_cam_imu: " + number(mean.clockOffset()));
    lines.add("  rostopic: /cam0/image_raw"); // Kalibr refuses a camera without one.
    lines.addAll(lens(camera));
    lines.addAll(
        List.of(
            "  # Standard deviations: radians about the camera's axes, metres along the IMU's.",
            "  rotation_sigma: " + list(belief.rotationSigma().toArray()),
            "  translation_sigma: " + list(belief.leverSigma().toArray()),
            "  timeshift_sigma: " + number(belief.clockSigma()),
            "  translation_determined: " + leverDetermined,
            "  gyroscope_bias: " + list(mean.gyroBias().toArray()),
            "  gyroscope_bias_sigma: " + list(belief.gyroBiasSigma().toArray()),
            "  accelerometer_bias: " + list(mean.accelBias().toArray()),
            "  accelerometer_bias_sigma: " + list(belief.accelBiasSigma().toArray())));
    return String.join("\n", lines) + "\n";
  }

  /** Kalibr's radtan has four coefficients. A lens that uses more is left to camera.yaml. */
  private static List<String> lens(Camera camera) {
    double[] k = camera.lens().coefficients().stream().mapToDouble(Double::doubleValue).toArray();
    String model = camera.lens().model();
    if (!model.equals("equidistant") && !model.equals("fov")) {
      if (Arrays.stream(k).skip(4).anyMatch(value -> value != 0)) {
        return List.of("  # The lens has more coefficients than Kalibr takes: see camera.yaml.");
      }
      model = "radtan";
      k = Arrays.copyOf(k, 4);
    }
    Pinhole p = camera.pinhole();
    return List.of(
        "  camera_model: pinhole",
        "  intrinsics: " + list(p.fx(), p.fy(), p.cx(), p.cy()),
        "  distortion_model: " + model,
        "  distortion_coeffs: " + list(k),
        "  resolution: [" + p.width() + ", " + p.height() + "]");
  }

  private static String list(double... values) {
    return Arrays.stream(values)
        .mapToObj(KalibrFile::number)
        .collect(Collectors.joining(", ", "[", "]"));
  }

  /** With a point and no exponent, as YAML 1.1 wants of a float. */
  private static String number(double value) {
    BigDecimal rounded =
        new BigDecimal(value).setScale(12, RoundingMode.HALF_EVEN).stripTrailingZeros();
    return rounded.setScale(Math.max(1, rounded.scale())).toPlainString();
  }
}
