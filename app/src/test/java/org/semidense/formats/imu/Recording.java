package org.semidense.formats.imu;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.semidense.app.demo.Walk;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/** An IMU that rides along on the demo's walk. */
public final class Recording {
  static final SE3 IMU_FROM_CAMERA = new SE3(SO3.exp(0.3, -1.2, 0.8), new Vec3(0.05, 0.02, -0.03));
  public static final double CLOCK = 0.125;

  /** In the walk's world. */
  static final Vec3 UP = new Vec3(0, 0, 1);

  static final String HEADER =
      "#timestamp [ns],w_x [rad s^-1],w_y [rad s^-1],w_z [rad s^-1],a_x [m s^-2],a_y [m s^-2],a_z [m s^-2]";

  private Recording() {}

  /** Rows of seconds, rad/s and m/s^2, at 200 Hz. */
  public static List<double[]> rows(double seconds) {
    Random random = new Random(1);
    List<double[]> rows = new ArrayList<>();
    double h = 1e-3;
    for (int i = 0; i <= 200 * seconds; i++) {
      double t = i / 200.0;
      SE3 back = imu(t).inverse();
      double[] before = back.times(imu(t - h)).log();
      double[] after = back.times(imu(t + h)).log();
      Vec3 bend = back.times(imu(t - h)).translation().plus(back.times(imu(t + h)).translation());
      double[] force =
          bend.times(1 / (h * h)).plus(back.rotation().apply(UP.times(9.81))).toArray();
      double[] row = new double[7];
      row[0] = t + CLOCK;
      for (int axis = 0; axis < 3; axis++) {
        row[1 + axis] =
            (after[3 + axis] - before[3 + axis]) / (2 * h) + 0.002 * random.nextGaussian();
        row[4 + axis] = force[axis] + 0.02 * random.nextGaussian();
      }
      rows.add(row);
    }
    return rows;
  }

  private static SE3 imu(double t) {
    return Walk.worldFromCamera(t).times(IMU_FROM_CAMERA.inverse());
  }

  /** With EuRoC's header, whatever the stamps are multiplied by. */
  public static Path write(Path file, List<double[]> rows, double stampFactor) throws IOException {
    List<String> lines = new ArrayList<>(List.of(HEADER));
    for (double[] r : rows) {
      lines.add(
          String.format(
              Locale.ROOT,
              (stampFactor < 1e4 ? "%.6f" : "%.0f") + ",%.6f".repeat(6),
              r[0] * stampFactor,
              r[1],
              r[2],
              r[3],
              r[4],
              r[5],
              r[6]));
    }
    Files.createDirectories(file.toAbsolutePath().getParent());
    return Files.write(file, lines);
  }
}
