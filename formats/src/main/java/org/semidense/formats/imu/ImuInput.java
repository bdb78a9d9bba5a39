package org.semidense.formats.imu;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semidense.formats.BadInputException;
import org.semidense.trajectory.imu.ImuNoise;
import org.semidense.trajectory.imu.ImuRecording;
import org.semidense.trajectory.imu.ImuSamples;
import org.semidense.trajectory.imu.ImuSettings;

/** Finds and reads the files of a run's IMU. */
public final class ImuInput {
  private ImuInput() {}

  /**
   * Reads what the options name, or what a EuRoC folder brings along.
   *
   * @param input the run's video or folder
   * @param lensFile the camera's calibration, which may hold the mounting too
   */
  public static Optional<ImuRecording> open(
      ImuOptions options, String input, @Nullable Path lensFile, Consumer<String> notes) {
    if (options.ignore()) {
      if (options.wanted()) {
        throw new BadInputException("--no-imu contradicts the other --imu options. Keep one.");
      }
      return Optional.empty();
    }
    Path file = options.samples() != null ? options.samples() : ownSamples(input).orElse(null);
    if (options.wanted()) {
      if (file == null) {
        throw new BadInputException("The input brings no IMU samples. Name them with --imu FILE.");
      }
      return Optional.of(read(file, options, lensFile, notes));
    }
    try {
      return Optional.ofNullable(file).map(own -> read(own, options, lensFile, notes));
    } catch (BadInputException e) {
      notes.accept(e.getMessage() + " The run goes on without the folder's IMU.");
      return Optional.empty();
    }
  }

  /** For a EuRoC folder, its mav0, or its cam0. */
  private static Optional<Path> ownSamples(String input) {
    try {
      Path folder = Path.of(input);
      Stream<String> places =
          Files.exists(folder.resolve("data.csv"))
              ? Stream.of("cam0")
                  .filter(folder.toAbsolutePath().normalize()::endsWith)
                  .map(own -> "..")
              : Stream.of("mav0", "");
      return places
          .map(place -> folder.resolve(place).resolve("imu0/data.csv"))
          .filter(Files::isRegularFile)
          .findFirst();
    } catch (InvalidPathException notAFolder) {
      return Optional.empty();
    }
  }

  private static ImuRecording read(
      Path file, ImuOptions options, @Nullable Path lensFile, Consumer<String> notes) {
    ImuSamples samples = ImuFile.read(file, notes);
    boolean euroc = file.toAbsolutePath().endsWith("imu0/data.csv");
    Optional<Path> noise =
        Optional.ofNullable(options.noise()).or(() -> beside(file, euroc, "sensor.yaml"));
    Optional<Path> mounting =
        Stream.of(
                Optional.ofNullable(options.calibration()),
                Optional.ofNullable(lensFile).filter(ImuInput::holdsMounting),
                beside(file, euroc, "../cam0/sensor.yaml").filter(ImuInput::holdsMounting))
            .flatMap(Optional::stream)
            .findFirst();
    if (options.hold() && mounting.isEmpty()) {
      throw new BadInputException(
          "--imu-fixed has no calibration to hold. Name one with --imu-calib FILE.");
    }
    ImuSettings settings =
        new ImuSettings(
            noise.map(RigFiles::noise).orElse(ImuNoise.PHONE),
            mounting.map(RigFiles::calibration).orElse(null),
            options.hold());
    String use = options.hold() ? "are held as in " : "start from ";
    notes.accept(
        String.format(
            Locale.ROOT,
            "IMU: %.1f s at %.0f Hz from %s. Its mounting and clock %s.",
            samples.end() - samples.start(),
            1 / samples.interval(),
            file.normalize(),
            mounting.map(path -> use + path.normalize()).orElse("will be found from the motion")));
    return new ImuRecording(file.toString(), samples.thinned(), settings);
  }

  private static boolean holdsMounting(Path file) {
    return Files.isRegularFile(file) && RigFiles.besideLens(file).isPresent();
  }

  private static Optional<Path> beside(Path samples, boolean euroc, String name) {
    return Optional.of(samples.resolveSibling(name)).filter(f -> euroc && Files.isRegularFile(f));
  }
}
