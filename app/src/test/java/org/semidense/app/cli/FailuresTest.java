package org.semidense.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class FailuresTest {
  @ParameterizedTest
  @CsvSource({"run, true", "view, false", "eval, false", "optimize, false"})
  void aLackOfMemoryAdvisesOnlyFlagsThatTheCommandHas(String name, boolean hasRange) {
    StringWriter err = new StringWriter();
    CommandLine root = Main.withAllCommands().setErr(new PrintWriter(err));
    Failures.report(new OutOfMemoryError(), root.getSubcommands().get(name));
    assertThat(err.toString()).contains("SEMIDENSE_OPTS");
    assertThat(err.toString().contains("--start")).isEqualTo(hasRange);
  }
}
