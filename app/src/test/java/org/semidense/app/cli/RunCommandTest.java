package org.semidense.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.semidense.app.demo.Clips;
import org.semidense.app.demo.DemoSettings;
import org.semidense.formats.mapfile.MapFile;
import org.semidense.formats.mapfile.SampleMaps;
import org.semidense.formats.poses.TrajectoryFiles;
import org.semidense.formats.text.TextNode;
import org.semidense.formats.text.YamlFile;
import org.semidense.trajectory.evaluation.Trajectory;

@Timeout(600)
class RunCommandTest {
  private static final List<String> FILES =
      List.of(
          "trajectory.txt",
          "keyframes.txt",
          "cloud.ply",
          "graph.json",
          "graph.g2o",
          "graph.dot",
          "map.semidense",
          "camera.yaml",
          "overview.png",
          "frames.csv",
          "summary.json");

  @TempDir static Path sequence;
  private static Path video;
  @TempDir Path scratch;

  @BeforeAll
  static void film() throws IOException {
    video = Clips.walk(sequence);
  }

  @Test
  void mapsAVideoAndWritesEveryFile() {
    Invocation run =
        Invocation.of(
            "run",
            video,
            "--calib",
            sequence.resolve("camera.yaml"),
            "--headless",
            "--dump-graphs",
            "--strict",
            "--out",
            scratch);

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out())
        .contains("of " + Clips.FRAMES + " frames", "The map is good", scratch.toString());
    FILES.forEach(name -> assertThat(scratch.resolve(name)).isNotEmptyFile());
    Trajectory path = TrajectoryFiles.read(scratch.resolve("trajectory.txt"), note -> {});
    assertThat(path.size()).isGreaterThanOrEqualTo(Clips.FRAMES * 95 / 100);
    assertThat(Clips.error(path)).isLessThan(0.01);
    int keyframes = MapFile.read(scratch).map().keyframes().size();
    assertThat(scratch.resolve("graphs").toFile().list((folder, name) -> name.endsWith(".json")))
        .hasSize(keyframes);
  }

  @ParameterizedTest
  @CsvSource({"--strict, 4", "--no-imu, 0"})
  void aMapOfTwoKeyframesIsSavedAndDoubted(String flag, int status) {
    Invocation run =
        Invocation.of(
            "run",
            video,
            "--calib",
            sequence.resolve("camera.yaml"),
            "--headless",
            "--end",
            1.2,
            "--out",
            scratch,
            flag);

    assertThat(run.status()).as(run.err()).isEqualTo(status);
    assertThat(run.out())
        .contains("The map is doubtful", "Doubted from 0.00 to", "too little travel");
    assertThat(scratch.resolve("summary.json")).content().contains("\"verdict\": \"doubtful\"");
    Path again = scratch.resolve("again");
    assertThat(Invocation.of("export", scratch, "--results", again).status()).isZero();
    for (String name : List.of("frames.csv", "overview.png", "graph.json")) {
      assertThat(again.resolve(name)).hasSameBinaryContentAs(scratch.resolve(name));
    }
  }

  /** How many frames are dropped depends on the machine, so nothing here does. */
  @Test
  void aLiveReplayAccountsForEveryFrameAndKeepsToThePath() throws IOException {
    Invocation run =
        Invocation.of("run", video, "--fov", 70, "--live", "--headless", "--out", scratch);

    assertThat(run.status()).as(run.err()).isZero();
    TextNode summary =
        YamlFile.parse("summary.json", Files.readString(scratch.resolve("summary.json")));
    assertThat(summary.get("frames").number() + summary.get("dropped").number())
        .isEqualTo(Clips.FRAMES);
    assertThat(summary.get("latencySeconds").get("median").number()).isPositive();
    Trajectory path = TrajectoryFiles.read(scratch.resolve("trajectory.txt"), note -> {});
    assertThat((double) path.size()).isGreaterThan(summary.get("frames").number() / 2);
    assertThat(Clips.error(path)).isLessThan(0.01);
  }

  @Test
  void aCalibrationInTheResultsFolderStaysAndAMapOfVersionOneGoesOn() throws IOException {
    String mine = "# Mine.\n" + Files.readString(sequence.resolve("camera.yaml"));
    Path camera = Files.writeString(scratch.resolve("camera.yaml"), mine);
    try (InputStream in = SampleMaps.class.getResourceAsStream("demo-v1.semidense")) {
      Files.copy(in, scratch.resolve(MapFile.NAME));
    }

    Invocation run =
        Invocation.of(
            "run",
            video,
            "--calib",
            camera,
            "--map",
            scratch,
            "--end",
            2,
            "--headless",
            "--out",
            scratch);

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(camera).hasContent(mine);
    assertThat(run.err()).contains("camera.new.yaml", "map.old-1.semidense");
    assertThat(MapFile.read(scratch).map().maps()).hasSize(1);
    assertThat(scratch.resolve("trajectory-recording0.txt")).content().hasLineCount(38);
    assertThat(scratch.resolve("summary.json")).content().containsPattern("complete\\W+true");
  }

  @Test
  void aTripodGetsTheReasonAndAdvice() throws IOException {
    Invocation run =
        Invocation.of("run", Clips.tripod(scratch), "--fov", 70, "--headless", "--out", scratch);
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("No map could be built", "standing still", "sideways");
    assertThat(run.out()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "missing.mp4, missing.mp4",
    "VIDEO --calib missing.yaml, missing.yaml",
    "VIDEO --calib VIDEO, video.y4m",
    "VIDEO --map VIDEO, video.y4m",
    "VIDEO --mask missing.png, missing.png",
    "VIDEO --fov 0, --fov",
    "VIDEO --fov NaN, --fov",
    "VIDEO --fov wide, --fov",
    "VIDEO --fov 60 --calib VIDEO, --calib and --fov",
    "VIDEO --readout 30, --readout",
    "VIDEO --readout=-0.01, --readout",
    "VIDEO --start 3 --end 2, --end",
    "VIDEO --start 100, --start",
    "demo --start 100, --start",
    "demo --live, demo"
  })
  void badInputIsNamedBeforeAnythingIsMade(String line, String named) {
    Path out = scratch.resolve("out");
    List<Object> words = new ArrayList<>(List.of("run", "--headless", "--out", out));
    Stream.of(line.split(" ")).forEach(word -> words.add(word.equals("VIDEO") ? video : word));

    Invocation run = Invocation.of(words.toArray());

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(named).doesNotContain("Exception", "\tat ");
    assertThat(out).doesNotExist();
  }

  @Test
  void aFolderThatCannotBeMadeIsRefused() {
    Invocation run = Invocation.of("run", video, "--headless", "--out", video.resolve("out"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("cannot be written").hasLineCount(1);
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no SIGTERM")
  void sigtermSavesWhatThereIs() throws IOException, InterruptedException {
    Path log = scratch.resolve("log.txt");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "run",
                "demo",
                "--headless",
                "--dump-graphs")
            .directory(scratch.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Path out = scratch.resolve("semidense-out");
    try {
      while (process.isAlive() && !Files.exists(out.resolve("graphs/graph-00002.json"))) {
        Thread.sleep(20);
      }
      process.destroy();
      assertThat(process.waitFor()).as(Files.readString(log)).isZero();
    } finally {
      process.destroyForcibly();
    }
    assertThat(Files.readString(log))
        .contains("saving what there is", "true poses")
        .doesNotContain("incubator");
    FILES.forEach(name -> assertThat(out.resolve(name)).isNotEmptyFile());
    assertThat(out.resolve("summary.json")).content().containsPattern("complete\\W+false");
    assertThat(MapFile.read(out).map().frames())
        .hasSizeBetween(3, DemoSettings.defaults().frames() - 1);
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "The peer is cp")
  void benchScoresASequenceBesideAPeer() {
    Invocation bench =
        Invocation.of(
            "bench",
            sequence,
            "--out",
            scratch,
            "--peer",
            "cp {folder}/groundtruth.txt {out}/trajectory.txt",
            "--",
            "--end",
            3);

    assertThat(bench.status()).as(bench.err()).isZero();
    String[] cells = bench.out().lines().toList().get(2).split("\\s*\\|\\s*");
    assertThat(Double.parseDouble(cells[2])).as("coverage").isBetween(0.95, 1.0);
    assertThat(Double.parseDouble(cells[3])).as("ATE").isLessThan(0.01);
    assertThat(cells[9]).as("the peer's ATE").isEqualTo("0.0000");
    assertThat(List.of(cells[15], cells[16])).containsExactly("good", "right");
    assertThat(bench.out()).contains(cells[12] + ", the geometric mean of 1");
  }

  @ParameterizedTest
  @CsvSource({"100, false", "110, true", "150, true"})
  void aViewTooWideForTheImagesToCheckGetsAWarning(int degrees, boolean warned) {
    Invocation run =
        Invocation.of("run", video, "--fov", degrees, "--end", 0.1, "--headless", "--out", scratch);

    assertThat(run.err().contains("--fov " + degrees + " is very wide")).isEqualTo(warned);
  }
}
