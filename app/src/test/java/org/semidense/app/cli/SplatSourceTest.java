package org.semidense.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.semidense.app.demo.Clips;

class SplatSourceTest {
  @TempDir Path folder;

  @Test
  void aMapFindsItsInputAgainAndRefusesAnother() throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    Path video = Clips.walk(in);
    Path map = folder.resolve("map");
    Invocation.of(
        "run",
        video,
        "--calib",
        in.resolve("camera.yaml"),
        "--start",
        0.5,
        "--end",
        3,
        "--headless",
        "--out",
        map);
    assertThat(export(map, "remembered").err()).contains("30 images").doesNotContain("keyframes");

    Path elsewhere = Files.move(video, in.resolve("renamed.y4m"));
    assertThat(export(map, "lost").err())
        .contains("video.y4m, is no longer there", "keyframes", "--source");
    assertThat(folder.resolve("lost/images/000001.png")).exists();

    Invocation wrong = export(map, "wrong", "--source", Clips.tripod(in));
    assertThat(wrong.status()).isEqualTo(2);
    assertThat(wrong.err()).contains("tripod.y4m is not what this map was made from");

    export(map, "named", "--source", elsewhere);
    Files.move(elsewhere, folder.resolve("video.y4m"));
    export(map, "beside");
    for (String file : List.of("images/000029.png", "sparse/0/images.bin", "points.ply")) {
      assertThat(folder.resolve("remembered").resolve(file))
          .hasSameBinaryContentAs(folder.resolve("named").resolve(file))
          .hasSameBinaryContentAs(folder.resolve("beside").resolve(file));
    }
  }

  private Invocation export(Path map, String name, Object... more) {
    Stream<Object> words =
        Stream.of("export", map, "--images", 30, "--splat", folder.resolve(name));
    return Invocation.of(Stream.concat(words, Stream.of(more)).toArray());
  }
}
