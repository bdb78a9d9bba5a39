package org.semidense.formats.imu;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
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
   * Reads what the options name, or else what the input brings along.
   *
   * @param own reads the input's own IMU, if it has one
   * @param lensFile the camera's calibration, which may hold the mounting too
   */
  public static Optional<ImuRecording> open(
      ImuOptions options,
      Supplier<Optional<SourceImu>> own,
      @Nullable Path lensFile,
      Consumer<String> notes) {
    if (options.ignore()) {
      if (options.wanted()) {
        throw new BadInputException("--no-imu contradicts the other --imu options. Keep one.");
      }
      return Optional.empty();
    }
    if (options.wanted()) {
      SourceImu imu =
          Optional.of(options.samples())
              .filter(files -> !files.isEmpty())
              .map(files -> SourceImu.ofFiles(files, notes))
              .or(own)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "The input brings no IMU samples. Name them with --imu FILE."));
      return Optional.of(configured(imu, options, lensFile, notes));
    }
    try {
      return own.get().map(imu -> configured(imu, options, lensFile, notes));
    } catch (BadInputException e) {
      notes.accept(e.getMessage() + " The run goes on without the input's IMU.");
      return Optional.empty();
    }
  }

  private static ImuRecording configured(
      SourceImu imu, ImuOptions options, @Nullable Path lensFile, Consumer<String> notes) {
    ImuSamples samples = imu.samples();
    Optional<Path> noise = Optional.ofNullable(options.noise()).or(imu::noise);
    Optional<Path> mounting =
        Stream.of(
                Optional.ofNullable(options.calibration()),
                Optional.ofNullable(lensFile).filter(ImuInput::holdsMounting),
                imu.mounting().filter(ImuInput::holdsMounting))
            .flatMap(Optional::stream)
            .findFirst();
    if (options.hold() && mounting.isEmpty()) {
      throw new BadInputException(
          "--imu-fixed has no calibration to hold. Name one with --imu-calib FILE.");
    }
    ImuSettings settings =
        new ImuSettings(
            noise.map(RigFiles::noise).orElse(ImuNoise.PHONE),
            mounting.map(RigFiles::calibration).orElse(imu.stated().given()),
            options.hold(),
            imu.stated().readoutSeconds(),
            imu.stated().stabilised());
    String use = options.hold() ? "are held as in " : "start from ";
    notes.accept(
        String.format(
            Locale.ROOT,
            "IMU: %.1f s at %.0f Hz from %s. Its mounting and clock %s.",
            samples.end() - samples.start(),
            1 / samples.interval(),
            imu.name(),
            mounting
                .map(path -> use + path.normalize())
                .orElse(
                    settings.given() == null
                        ? "will be found from the motion"
                        : use + "the camera's own")));
    return new ImuRecording(imu.name(), samples.thinned(), settings);
  }

  private static boolean holdsMounting(Path file) {
    return Files.isRegularFile(file) && RigFiles.besideLens(file).isPresent();
  }
}
