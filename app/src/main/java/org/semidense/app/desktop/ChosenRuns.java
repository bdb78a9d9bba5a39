package org.semidense.app.desktop;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.semidense.app.run.CameraChoice;
import org.semidense.app.run.RunOptions;
import org.semidense.formats.BadInputException;
import org.semidense.formats.imu.ImuOptions;
import org.semidense.formats.output.Png;
import org.semidense.formats.output.SafeWriter;
import org.semidense.viewer.backend.RunChoices;

/** Opens a run with the choices that the user made in the window. */
final class ChosenRuns {
  private ChosenRuns() {}

  /** A painted mask is also kept with the results, where --mask can name it. */
  static RunSession open(RunOptions options, Consumer<String> notes) {
    Optional<Path> mask = options.source().mask();
    RunSession session = new RunSession(Desktop.withWritableFolder(options), null, notes);
    try {
      mask.ifPresent(
          file ->
              new SafeWriter(session.inputs(), notes)
                  .write(session.folder().resolve("mask.png"), out -> Files.copy(file, out)));
    } catch (BadInputException e) {
      notes.accept(e.getMessage() + " The run goes on.");
    }
    return session;
  }

  static RunOptions options(String input, RunChoices choices) {
    Optional<Path> mask = Optional.ofNullable(choices.mask()).map(ChosenRuns::write);
    RunOptions plain = RunOptions.of(input);
    ImuOptions imu =
        new ImuOptions(
            Stream.ofNullable(choices.imu()).toList(), null, null, false, choices.noImu());
    return new RunOptions(
        input,
        plain.source().withRange(choices.start(), choices.end()).withMask(mask),
        new CameraChoice(choices.calibration(), choices.fieldOfView(), true),
        new RunOptions.Mapping(null, true, true, OptionalDouble.empty(), imu),
        plain.output(),
        plain.finishers());
  }

  /** The run has no folder yet, so the file is a temporary one. A restart reads it again. */
  private static Path write(RunChoices.Mask mask) {
    int[] pixels = new int[mask.width() * mask.height()];
    Arrays.setAll(pixels, i -> mask.ignored().get(i) ? 0 : 0xffffff);
    try {
      Path file = Files.createTempFile("semidense-mask", ".png");
      file.toFile().deleteOnExit();
      try (OutputStream out = Files.newOutputStream(file)) {
        Png.write(mask.width(), mask.height(), pixels, out);
      }
      return file;
    } catch (IOException e) {
      throw new BadInputException(
          "The mask cannot be written to the folder for temporary files. Make room there.", e);
    }
  }
}
