package org.semidense.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.semidense.formats.imu.ImuOptions;
import picocli.CommandLine.Option;

/** The run command's flags for an IMU. */
final class ImuFlags {
  @Option(
      names = "--imu",
      paramLabel = "FILE|FOLDER",
      description =
          "An IMU's log, to get metres and z up: t wx wy wz ax ay az, a .gcsv, a phone logger's folder, or twice for two sensors' files. The input's own is used unasked.")
  private List<Path> samples = new ArrayList<>();

  @Option(
      names = "--imu-calib",
      paramLabel = "FILE",
      description =
          "Its mounting and clock to start from, from Kalibr or EuRoC. By default they are found.")
  private @Nullable Path calibration;

  @Option(names = "--imu-fixed", description = "Hold that mounting and clock as they are given.")
  private boolean hold;

  @Option(
      names = "--imu-noise",
      paramLabel = "FILE",
      description = "Its noise figures, from Kalibr or EuRoC. By default a phone's.")
  private @Nullable Path noise;

  @Option(names = "--no-imu", description = "Do not use the input's own IMU.")
  private boolean ignore;

  ImuOptions options() {
    return new ImuOptions(List.copyOf(samples), calibration, noise, hold, ignore);
  }
}
