package org.semidense.media;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.semidense.core.image.InputFrame;
import org.semidense.formats.BadInputException;

/** A target for Jazzer: any bytes give a BadInputException, or whole frames with rising stamps. */
public final class BagFuzzer {
  private BagFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    Path file = Files.write(Files.createTempFile("fuzz", ".bag"), bytes);
    try {
      read(file);
    } finally {
      Files.delete(file);
    }
  }

  /** Says whether all was read. */
  static boolean read(Path file) {
    try (FrameSource source =
        new BagSource("fuzz", List.of(file), SourceOptions.defaults(), note -> {})) {
      double last = -1;
      for (InputFrame frame = source.next(); frame != null; frame = source.next()) {
        if (frame.timestamp() <= last
            || frame.picture().rgb().length != 3 * source.width() * source.height()) {
          throw new AssertionError("A bad frame at " + frame.timestamp());
        }
        last = frame.timestamp();
      }
      return source.camera().isPresent() & source.imu().isPresent();
    } catch (BadInputException refused) {
      return false;
    }
  }
}
