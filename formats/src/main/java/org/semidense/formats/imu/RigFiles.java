package org.semidense.formats.imu;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.formats.BadInputException;
import org.semidense.formats.text.TextNode;
import org.semidense.formats.text.YamlFile;
import org.semidense.trajectory.imu.ImuCalibration;
import org.semidense.trajectory.imu.ImuNoise;

/** Reads an IMU's noise, and its mounting and clock, from Kalibr's and EuRoC's YAML files. */
final class RigFiles {
  /** Further than this from a rotation, a matrix was not just rounded. */
  private static final double ROUNDING = 0.02;

  /** In metres. A longer lever was written in another unit. */
  private static final double LONGEST_LEVER = 5;

  private RigFiles() {}

  /** From Kalibr's imu.yaml, with or without its {@code imu0}, or EuRoC's imu0/sensor.yaml. */
  static ImuNoise noise(Path file) {
    TextNode root = YamlFile.read(file);
    TextNode imu = root.find("imu0").orElse(root);
    return new ImuNoise(
        figure(imu.get("gyroscope_noise_density")),
        figure(imu.get("accelerometer_noise_density")),
        figure(imu.get("gyroscope_random_walk")),
        figure(imu.get("accelerometer_random_walk")));
  }

  private static double figure(TextNode node) {
    double value = node.number();
    if (!(value >= 1e-9 && value <= 10)) {
      throw node.error("should be a noise figure in SI units, between 1e-9 and 10.");
    }
    return value;
  }

  /** From Kalibr's camchain-imucam.yaml or EuRoC's cam0/sensor.yaml. */
  static ImuCalibration calibration(Path file) {
    TextNode root = YamlFile.read(file);
    return kalibr(root)
        .or(() -> euroc(file, root))
        .orElseThrow(
            () ->
                new BadInputException(
                    file
                        + " does not say how the camera sits on the IMU. Give Kalibr's"
                        + " camchain-imucam.yaml (T_cam_imu) or EuRoC's cam0/sensor.yaml (T_BS),"
                        + " or leave out --imu-calib to have it found."));
  }

  /** The mounting that a camera's calibration file holds beside its lens, if it holds one. */
  static Optional<ImuCalibration> besideLens(Path file) {
    TextNode root;
    try {
      root = YamlFile.read(file);
    } catch (BadInputException notYaml) {
      return Optional.empty();
    }
    return kalibr(root).or(() -> euroc(file, root));
  }

  /** Kalibr's shift is defined by t_imu = t_cam + shift, as is ours. */
  private static Optional<ImuCalibration> kalibr(TextNode root) {
    TextNode camera = root.find("cam0").orElse(root);
    double shift = camera.find("timeshift_cam_imu").map(TextNode::number).orElse(0.0);
    return camera
        .find("T_cam_imu")
        .map(node -> pose(node).inverse())
        .or(() -> camera.find("T_imu_cam").map(RigFiles::pose))
        .map(imuFromCamera -> ImuCalibration.of(imuFromCamera, shift));
  }

  /**
   * EuRoC places each sensor in a body frame, which is the IMU's unless its file says otherwise.
   */
  private static Optional<ImuCalibration> euroc(Path file, TextNode root) {
    if (root.find("gyroscope_noise_density").isPresent()) {
      return Optional.empty();
    }
    Path imu = file.toAbsolutePath().resolveSibling("../imu0/sensor.yaml");
    return root.find("T_BS")
        .map(RigFiles::pose)
        .map(bodyFromCamera -> ImuCalibration.of(bodyFrom(imu).inverse().times(bodyFromCamera), 0));
  }

  private static SE3 bodyFrom(Path sensor) {
    return Files.isRegularFile(sensor)
        ? YamlFile.read(sensor).find("T_BS").map(RigFiles::pose).orElse(SE3.IDENTITY)
        : SE3.IDENTITY;
  }

  private static SE3 pose(TextNode node) {
    double[] m = node.numbers();
    if (m.length != 12 && m.length != 16) {
      throw node.error("should be a 4x4 matrix, but holds " + m.length + " numbers.");
    }
    double[] given = {m[0], m[1], m[2], m[4], m[5], m[6], m[8], m[9], m[10]};
    SO3 rotation = SO3.fromMatrix(given);
    double[] nearest = rotation.matrix();
    if (!IntStream.range(0, 9).allMatch(i -> Math.abs(nearest[i] - given[i]) < ROUNDING)) {
      throw node.error("holds no rotation. Check its numbers and their signs.");
    }
    if (m.length == 16 && Vec3.of(m, 12).norm() > 0) {
      throw node.error("should end in the row 0 0 0 1. Write it row by row.");
    }
    Vec3 translation = new Vec3(m[3], m[7], m[11]);
    if (translation.norm() > LONGEST_LEVER) {
      throw node.error("puts the camera more than 5 m from the IMU. Write it in metres.");
    }
    return new SE3(rotation, translation);
  }
}
