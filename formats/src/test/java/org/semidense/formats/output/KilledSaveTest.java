package org.semidense.formats.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.semidense.formats.mapfile.MapFile;
import org.semidense.formats.mapfile.SampleMaps;
import org.semidense.formats.text.YamlFile;

@Timeout(600)
class KilledSaveTest {
  private static final int MAPS = 3;
  private static final List<String> NAMES =
      List.of(
          "trajectory.txt", "keyframes.txt", "cloud.ply", "graph.json", "graph.dot", "camera.yaml");

  /** Saves maps in turn until it is killed. The summary's seconds say which one. */
  public static void main(String[] args) {
    ResultWriter writer = new ResultWriter(Path.of(args[0]), List.of(), System.out::println);
    for (int turn = Integer.parseInt(args[1]); ; turn++) {
      save(writer, turn % MAPS);
    }
  }

  private static void save(ResultWriter writer, int map) {
    writer.write(ResultFolderTest.results(SampleMaps.random(map).map(), 0), map, true);
  }

  @Test
  void aKilledSaveLeavesAMapThatOpensAndNoSummaryOfAMixture(@TempDir Path root) throws Exception {
    for (int map = 0; map < MAPS; map++) {
      save(new ResultWriter(root.resolve("whole" + map), List.of(), note -> {}), map);
    }
    Path out = root.resolve("out");
    Path summary = out.resolve("summary.json");
    Random random = new Random(12);
    for (int moment = 0; moment < 20; moment++) {
      save(new ResultWriter(out, List.of(), note -> fail(note)), moment % MAPS);
      Process process = start(out, moment + 1);
      try {
        // The renames take a moment only, so half of the kills are aimed at them.
        boolean atRenames = moment % 2 == 0;
        while (process.isAlive() && !(atRenames ? !Files.exists(summary) : hasDrafts(out))) {
          LockSupport.parkNanos(20_000);
        }
        LockSupport.parkNanos(random.nextInt(atRenames ? 1_000_000 : 300_000_000));
        assertThat(process.isAlive()).isTrue();
      } finally {
        process.destroyForcibly().waitFor();
      }

      assertThat(MapFile.read(out).map().keyframes()).isNotEmpty();
      if (Files.exists(summary)) {
        int map =
            (int) YamlFile.parse("summary", Files.readString(summary)).get("seconds").number();
        for (String name : Stream.concat(NAMES.stream(), Stream.of(MapFile.NAME)).toList()) {
          assertThat(out.resolve(name))
              .hasSameBinaryContentAs(root.resolve("whole" + map).resolve(name));
        }
      }
    }
  }

  private static boolean hasDrafts(Path folder) {
    return Stream.of(Objects.requireNonNull(folder.toFile().list()))
        .anyMatch(name -> name.endsWith("-part"));
  }

  private static Process start(Path out, int turn) throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "--add-modules=jdk.incubator.vector",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            KilledSaveTest.class.getName(),
            out.toString(),
            Integer.toString(turn))
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start();
  }
}
