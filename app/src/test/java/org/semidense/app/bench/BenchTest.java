package org.semidense.app.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.semidense.formats.BadInputException;

class BenchTest {
  @TempDir Path folder;

  @Test
  void aPeersCommandSplitsAtSpacesOutsideQuotes() {
    assertThat(Bench.words("'my peer.sh'  {name} \"a 'b'\""))
        .containsExactly("my peer.sh", "{name}", "a 'b'");
  }

  @Test
  void earlierResultsAreNoSequence() throws IOException {
    Files.createDirectory(folder.resolve("desk"));
    Path results = Files.createDirectory(folder.resolve("results"));

    assertThat(Sequence.in(folder, List.of(), results)).map(Sequence::name).containsExactly("desk");
  }

  @Test
  void resultsNeverGoIntoASequence() throws IOException {
    Path desk = Files.createDirectory(folder.resolve("desk"));
    Files.createFile(desk.resolve("video.mp4"));

    for (Path named : List.of(folder, desk)) {
      assertThatThrownBy(() -> run(new Bench(named, List.of(), true, List.of(), "", folder)))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("--out");
    }
  }

  @Test
  void noCalibLeavesOutTheCalibrationAmongFrames() throws IOException, InterruptedException {
    Path desk = Files.createDirectory(folder.resolve("desk"));
    Files.writeString(desk.resolve("camera.yaml"), "1 PINHOLE 64 48 50 50 32 24");
    Files.writeString(desk.resolve("1.pgm"), "P5 64 48 255\n" + "x".repeat(64 * 48));
    Path results = folder.resolve("results");

    run(new Bench(folder, List.of(), false, List.of(), "", results));

    assertThat(results.resolve("desk/log.txt")).content().contains("the camera is estimated");
  }

  private static void run(Bench bench) throws IOException, InterruptedException {
    bench.run(new PrintWriter(Writer.nullWriter()), note -> {});
  }
}
