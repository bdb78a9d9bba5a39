package org.semidense.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MainTest {
  static Stream<String> commands() {
    return Main.withAllCommands().getHelp().subcommands().keySet().stream();
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasHelpWithAnExample(String command) {
    Invocation help = Invocation.of(command, "--help");
    assertThat(help.status()).isZero();
    assertThat(help.out()).containsPattern("(?s)Examples?:.*semidense " + command);
  }

  @Test
  void completionKnowsTheCommandsAndTheirFlags() {
    assertThat(Invocation.of("completion").out()).contains("--no-loops", "--peer", "optimize");
  }

  @Test
  void aMisspeltCommandGetsASuggestion() {
    Invocation typo = Invocation.of("optimise");
    assertThat(typo.status()).isEqualTo(2);
    assertThat(typo.err()).contains("semidense optimize");
  }
}
