package org.semidense.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.semidense.formats.BadInputException;
import org.semidense.formats.output.AtomicFiles;

/** Checks that several commands make on what they write. */
final class Outputs {
  private Outputs() {}

  /** Refuses a file that cannot be written, or that is one of the inputs. */
  static void check(Path output, Path... inputs) throws IOException {
    for (Path input : inputs) {
      if (Files.exists(input) && Files.isRegularFile(output) && Files.isSameFile(input, output)) {
        throw new BadInputException(
            output + " is the input itself, and writing would overwrite it. Choose another name.");
      }
    }
    AtomicFiles.checkWritable(output);
  }

  /** Flushes standard output, and refuses to call a result done that did not get through. */
  static void finish(PrintWriter out) {
    // System.out keeps its own failures from the writer around it.
    if (out.checkError() || System.out.checkError()) {
      throw new BadInputException("The output was cut short: it is closed, or its disk is full.");
    }
  }
}
