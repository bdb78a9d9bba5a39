package org.semidense.formats.imu;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.semidense.trajectory.imu.ImuSamples;
import org.semidense.trajectory.imu.ImuSettings;

/**
 * An IMU's samples, and the files that came with them.
 *
 * @param name what to call it in messages
 * @param noise a file with its noise figures
 * @param mounting a file that may hold its mounting
 * @param stated what the log itself says
 */
public record SourceImu(
    String name,
    ImuSamples samples,
    Optional<Path> noise,
    Optional<Path> mounting,
    ImuSettings stated) {

  /** Samples that come with nothing else, as those inside a recording do. */
  public static SourceImu of(String name, ImuSamples samples) {
    return new SourceImu(name, samples, Optional.empty(), Optional.empty(), ImuSettings.UNKNOWN);
  }

  SourceImu with(ImuSettings settings) {
    return new SourceImu(name, samples, noise, mounting, settings);
  }

  /** That of a EuRoC folder, its mav0, or its cam0. */
  public static Optional<SourceImu> ofFolder(Path folder, Consumer<String> notes) {
    Stream<String> places =
        Files.exists(folder.resolve("data.csv"))
            ? Stream.of("cam0")
                .filter(folder.toAbsolutePath().normalize()::endsWith)
                .map(own -> "..")
            : Stream.of("mav0", "");
    return places
        .map(place -> folder.resolve(place).resolve("imu0/data.csv"))
        .filter(Files::isRegularFile)
        .findFirst()
        .map(file -> ofFile(file, notes));
  }

  /** One log, a logger's folder, or a file for each sensor. */
  static SourceImu ofFiles(List<Path> files, Consumer<String> notes) {
    String name =
        files.stream()
            .map(file -> file.normalize().toString())
            .collect(Collectors.joining(" and "));
    Path first = files.get(0);
    if (files.size() > 1) {
      return of(name, SensorFiles.read(name, files, notes));
    } else if (Files.isDirectory(first)) {
      return ofFolder(first, notes).orElseGet(() -> of(name, SensorFiles.inFolder(first, notes)));
    }
    return GyroflowLog.isOne(first) ? GyroflowLog.read(first, notes) : ofFile(first, notes);
  }

  private static SourceImu ofFile(Path file, Consumer<String> notes) {
    return new SourceImu(
        file.normalize().toString(),
        ImuFile.read(file, notes),
        inEuroc(file, "sensor.yaml"),
        inEuroc(file, "../cam0/sensor.yaml"),
        ImuSettings.UNKNOWN);
  }

  private static Optional<Path> inEuroc(Path samples, String name) {
    return Optional.of(samples.resolveSibling(name))
        .filter(
            file ->
                samples.toAbsolutePath().endsWith("imu0/data.csv") && Files.isRegularFile(file));
  }
}
