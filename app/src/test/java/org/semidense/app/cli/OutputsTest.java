package org.semidense.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputsTest {
  private static final String POSES =
      "0 0 0 0 0 0 0 1\n1 1 0 0 0 0 0 1\n2 1 1 0 0 0 0 1\n3 0 1 1 0 0 0 1\n";

  @TempDir Path folder;

  @BeforeEach
  void write() throws IOException {
    Files.writeString(folder.resolve("poses"), POSES);
    Files.writeString(folder.resolve("camera"), "1 PINHOLE 640 480 320 330 320 240");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "calibrate @poses --board 9x6 -o @./poses",
        "resample @poses --rate 9 -o @./poses",
        "optimize @poses -o @./poses",
        "eval @poses @poses --save-aligned @./poses"
      })
  void noCommandWritesOverItsInput(String line) {
    Invocation command = Invocation.of((Object[]) words(line));

    assertThat(command.status()).isEqualTo(2);
    assertThat(command.err()).contains("the input itself");
    assertThat(folder.resolve("poses")).hasContent(POSES);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"resample @poses --rate 9", "eval @poses @poses", "camera @camera --json"})
  void aResultThatDidNotGetThroughIsNotDone(String line) {
    PrintWriter closed = new PrintWriter(Writer.nullWriter());
    closed.close();
    StringWriter err = new StringWriter();

    assertThat(Main.execute(closed, new PrintWriter(err), words(line))).isEqualTo(2);
    assertThat(err.toString()).contains("cut short");
  }

  private String[] words(String line) {
    return Stream.of(line.split(" "))
        .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
        .toArray(String[]::new);
  }
}
