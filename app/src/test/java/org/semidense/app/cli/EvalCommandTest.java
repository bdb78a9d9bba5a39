package org.semidense.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.semidense.app.eval.SamplePaths;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.formats.output.SafeWriter;
import org.semidense.formats.poses.TrajectoryFiles;
import org.semidense.trajectory.evaluation.Trajectory;
import org.yaml.snakeyaml.Yaml;

class EvalCommandTest {
  private static final SE3 BODY = new SE3(SO3.exp(1, 0, 0), new Vec3(0.1, 0.2, -0.3));

  @TempDir private Path folder;
  private String out = "";
  private String err = "";

  @BeforeEach
  void writeTrajectories() throws IOException {
    Trajectory truth = SamplePaths.wandering(400, 20);
    Random random = new Random(1);
    write("truth.txt", truth);
    write("half.txt", truth.transformed(Sim3.scaling(0.5)));
    write(
        "noisy.txt", truth.map(pose -> pose.times(SE3.exp(random.doubles(6, 0, 0.01).toArray()))));
    write("rig.txt", truth.map(pose -> pose.times(BODY)).shifted(1000));
    write("between.txt", truth.shifted(0.025));
    write("still.txt", truth.map(pose -> SE3.IDENTITY));
    write("line.txt", truth.map(p -> new SE3(SO3.IDENTITY, new Vec3(p.translation().x(), 0, 0))));
    write("two.txt", SamplePaths.wandering(2, 20));
    SamplePaths.writeKitti(folder.resolve("kitti.txt"), SamplePaths.wandering(300, 20));
    Files.write(
        folder.resolve("times.txt"), IntStream.range(0, 400).mapToObj(i -> "" + i / 20.0).toList());
  }

  @Test
  void theTableSaysThatTheEstimateWasScaled() {
    assertThat(run("eval truth.txt half.txt")).isZero();
    assertThat(out).contains("400, by nearest stamp", "Sim3, estimate scaled by 2.000000");
    assertThat(out).containsPattern("ATE, position \\(m\\) +0.000000 ");
    assertThat(err).isEmpty();
  }

  @Test
  void theJsonHasTheRigAndEveryStatistic() {
    assertThat(run("eval truth.txt rig.txt --extrinsic auto --time-offset auto --json")).isZero();
    Map<String, Object> json = new Yaml().load(out);
    assertThat(json).containsKeys("scale", "logRmse").containsEntry("pairs", 400);
    assertThat((Double) json.get("timeOffset")).isCloseTo(-1000, within(1e-5));
    List<?> lever = (List<?>) ((Map<?, ?>) json.get("extrinsic")).get("translation");
    assertThat((Double) lever.get(2)).isCloseTo(-0.3, within(1e-5));
    for (String errors : List.of("ate", "ateRotation", "rpeTranslation", "rpeRotation")) {
      assertThat(((Map<?, ?>) json.get(errors)).keySet()).hasToString("[rmse, mean, median, max]");
    }
  }

  @Test
  void theSavedEstimateNeedsNoMoreAlignment() {
    run("eval truth.txt rig.txt --extrinsic auto --time-offset -1000 --save-aligned saved.txt");
    assertThat(run("eval truth.txt saved.txt --align none")).isZero();
    assertThat(out).contains("400, by").containsPattern("logRmse.* 0.000000");
  }

  @Test
  void kittisTimesPairItByStamp() {
    assertThat(run("eval kitti.txt half.txt --times times.txt --step 1s")).isZero();
    assertThat(out).contains("300, by nearest stamp", "RPE over 1 s");
  }

  @Test
  void plotsShowColouredErrorsAndRepeatExactly() throws IOException {
    assertThat(run("eval truth.txt noisy.txt --plot a.png")).isZero();
    BufferedImage image = ImageIO.read(folder.resolve("a.png").toFile());
    int[] map = image.getRGB(200, 100, 700, 700, null, 0, 700);
    assertThat(Arrays.stream(map).filter(rgb -> (rgb >> 8 & 255) > (rgb >> 16 & 255) + 60).count())
        .isGreaterThan(2000);
    run("eval truth.txt noisy.txt --plot a.svg");
    run("eval truth.txt noisy.txt --plot b.svg");
    assertThat(Files.readString(folder.resolve("a.svg")))
        .contains("<svg", "viewBox")
        .isEqualTo(Files.readString(folder.resolve("b.svg")));
  }

  @ParameterizedTest
  @CsvSource({
    "line.txt line.txt --plot line.svg, too straight",
    "still.txt still.txt --align se3 --plot still.svg, too straight",
    "still.txt still.txt --align se3 --time-offset auto, means little",
    "line.txt line.txt --extrinsic auto, rotation undetermined about x",
    "truth.txt rig.txt --time-offset -1000, --extrinsic auto",
    "truth.txt half.txt --step 900m --json, no relative error"
  })
  void doubtfulFiguresGetAWarning(String arguments, String warning) {
    assertThat(run("eval " + arguments)).as(err).isZero();
    assertThat(err).contains("Warning", warning);
    assertThat(out).doesNotContain("NaN");
  }

  @ParameterizedTest
  @CsvSource({
    "truth.txt rig.txt, rig.txt (1000.000 to, --time-offset auto",
    "truth.txt between.txt, too few pairs: 0, --max-time-diff",
    "truth.txt two.txt, too few pairs: 2, longer",
    "truth.txt two.txt --time-offset auto, where 8 are needed, longer",
    "kitti.txt half.txt, kitti.txt has 300, --times",
    "kitti.txt kitti.txt --time-offset auto, kitti.txt has no stamps, --times",
    "truth.txt half.txt --times times.txt, own stamps, Leave out",
    "truth.txt still.txt, still.txt stays, --align se3",
    "truth.txt missing.txt, missing.txt, does not exist",
    "truth.txt half.txt --step 1.5, --step, whole frames",
    "truth.txt half.txt --time-offset NaN, --time-offset, auto or seconds",
    "truth.txt half.txt --plot a.pdf, a.pdf, .svg",
    "truth.txt half.txt --save-aligned half.txt, overwrite, another name"
  })
  void badInputIsNamedWithAWayOut(String arguments, String what, String wayOut) {
    assertThat(run("eval " + arguments)).isEqualTo(2);
    assertThat(err).contains(what, wayOut).doesNotContain("Exception");
    assertThat(out).isEmpty();
  }

  @Test
  void aRunRefusesAUselessTruthBeforeItStarts() {
    assertThat(run("run demo --headless --truth still.txt --out results.dir")).isEqualTo(2);
    assertThat(err).contains("still.txt holds no path");
    assertThat(folder.resolve("results.dir")).doesNotExist();
  }

  private void write(String name, Trajectory path) {
    TrajectoryFiles.write(folder.resolve(name), path, new SafeWriter(List.of(), note -> {}));
  }

  /** Words that look like file names are taken to be in the test's folder. */
  private int run(String commandLine) {
    String[] words =
        Arrays.stream(commandLine.split(" "))
            .map(word -> word.matches("\\w+\\.[a-z]{3}") ? folder.resolve(word).toString() : word)
            .toArray(String[]::new);
    StringWriter results = new StringWriter();
    StringWriter messages = new StringWriter();
    int status = Main.execute(new PrintWriter(results), new PrintWriter(messages), words);
    out = results.toString();
    err = messages.toString();
    return status;
  }
}
