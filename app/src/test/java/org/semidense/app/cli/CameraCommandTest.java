package org.semidense.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CameraCommandTest {
  @TempDir Path folder;

  private String camera(String text, String... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("camera"), text);
    Invocation command =
        Invocation.of(
            Stream.concat(Stream.of("camera", file.toString()), Stream.of(flags)).toArray());
    assertThat(command.status()).as(command.err()).isZero();
    return command.out();
  }

  @Test
  void saysWhatWasUnderstood() throws IOException {
    assertThat(camera("1 PINHOLE 640 480 320 330 320 240"))
        .contains("COLMAP", "640x480", "fy 330.000", "cx 319.500", "pinhole", "90 degrees");
  }

  @ParameterizedTest
  @CsvSource({
    "1 SIMPLE_RADIAL 640 480 500 320 240 -0.1, radial-tangential",
    "1 OPENCV 640 480 500 500 320 240 0 0 0 0, radial-tangential",
    "1 FOV 640 480 500 500 320 240 0.9, fov",
    "P0: 500 0 319.5 0 0 510 239.5 0 0 0 1 0, pinhole"
  })
  void printsJsonThatIsItselfACalibration(String text, String model) throws IOException {
    String json = camera(text, "--json");
    assertThat(json).contains("\"cx\": 319.5", "\"model\": \"" + model + "\"");
    assertThat(camera(json, "--json")).isEqualTo(json);
  }
}
