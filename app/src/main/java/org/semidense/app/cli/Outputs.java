package org.semidense.app.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semidense.formats.BadInputException;
import org.semidense.formats.output.SafeWriter;
import picocli.CommandLine.Model.CommandSpec;

/** Checks that several commands make on what they write. */
final class Outputs {
  private Outputs() {}

  /** A writer that spares these inputs, of which any may be null, and tells standard error. */
  static SafeWriter writer(CommandSpec command, @Nullable Path... inputs) {
    return new SafeWriter(
        Stream.of(inputs).filter(Objects::nonNull).toList(),
        command.commandLine().getErr()::println);
  }

  /** Flushes standard output, and refuses to call a result done that did not get through. */
  static void finish(PrintWriter out) {
    // System.out keeps its own failures from the writer around it.
    if (out.checkError() || System.out.checkError()) {
      throw new BadInputException("The output was cut short: it is closed, or its disk is full.");
    }
  }
}
