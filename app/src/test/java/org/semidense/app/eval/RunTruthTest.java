package org.semidense.app.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.formats.output.SafeWriter;
import org.semidense.formats.poses.TrajectoryFiles;
import org.semidense.trajectory.evaluation.Evaluation;
import org.semidense.trajectory.evaluation.Trajectory;

class RunTruthTest {
  private final Trajectory truth = SamplePaths.wandering(600, 30);

  /** As a run gives it: in its own units, from a late start, with a gap. */
  private final Trajectory estimate =
      truth
          .select(IntStream.range(20, 600).filter(i -> i < 200 || i >= 280).toArray())
          .transformed(Sim3.scaling(0.25));

  @TempDir private Path folder;

  @Test
  void aTruthOnTheSameClockIsPairedAsItIs() {
    assertThat(read(truth).remarks(estimate))
        .singleElement()
        .asString()
        .contains("ATE is 0.000000 m", "500 pairs", "scale 4.000");
  }

  @Test
  void aTruthInUnixTimeIsFoundByItsMotion() {
    Evaluation result = read(truth.shifted(1_700_000_000.5)).evaluate(estimate);
    assertThat(result.timeOffset()).isCloseTo(1_700_000_000.5, within(1e-4));
    assertThat(result.ate().rmse()).isLessThan(1e-4);
  }

  @Test
  void kittisLinesAreAVideosFrames() throws IOException {
    Path poses = SamplePaths.writeKitti(folder.resolve("07.txt"), truth);
    Evaluation result = RunTruth.read(poses, "video.mp4", note -> {}).evaluate(estimate);
    assertThat(result.pairs().size()).isEqualTo(500);
    assertThat(result.ate().rmse()).isLessThan(1e-9);
  }

  @Test
  void kittisLinesTakeTheFoldersTimes() throws IOException {
    Path poses = SamplePaths.writeKitti(folder.resolve("07.txt"), SamplePaths.wandering(3, 1));
    Files.writeString(folder.resolve("times.txt"), "0\n0.104\n0.207\n");
    assertThat(RunTruth.read(poses, folder.toString(), note -> {}).trajectory().end())
        .isEqualTo(0.207);
  }

  @Test
  void aPathThatCannotBeScoredGetsARemarkAndNoFault() {
    assertThat(read(truth).remarks(estimate.map(pose -> SE3.IDENTITY)))
        .singleElement()
        .asString()
        .contains("could not be scored", "one position");
  }

  private RunTruth read(Trajectory path) {
    TrajectoryFiles.write(folder.resolve("truth.txt"), path, new SafeWriter(List.of(), note -> {}));
    return RunTruth.read(folder.resolve("truth.txt"), "video.mp4", note -> {});
  }
}
