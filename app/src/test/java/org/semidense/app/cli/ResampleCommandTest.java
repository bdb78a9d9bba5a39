package org.semidense.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.semidense.formats.poses.TrajectoryFiles;
import org.semidense.trajectory.evaluation.Trajectory;

class ResampleCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  @TempDir Path folder;

  /** At 2 m/s along x, from 0 to 1 s and from 2 to 3 s. */
  private int resample(String... flags) throws IOException {
    Path input = folder.resolve("in.txt");
    Files.write(
        input,
        IntStream.rangeClosed(0, 30)
            .filter(i -> i <= 10 || i >= 20)
            .mapToObj(i -> i / 10.0 + " " + i / 5.0 + " 0 0 0 0 0 1")
            .toList());
    String[] args =
        Stream.concat(Stream.of("resample", input.toString()), Stream.of(flags))
            .toArray(String[]::new);
    return Main.execute(new PrintWriter(out), new PrintWriter(err), args);
  }

  @Test
  void writesVelocitiesAndLeavesAGapEmpty() throws IOException {
    assertThat(resample("--rate", "4")).isZero();
    List<String> lines = out.toString().lines().toList();
    assertThat(lines).hasSize(1 + 5 + 5);
    assertThat(Stream.of(lines.get(7).split(" ")).mapToDouble(Double::parseDouble).toArray())
        .containsExactly(
            new double[] {2.25, 4.5, 0, 0, 0, 0, 0, 1, 2, 0, 0, 0, 0, 0}, within(1e-6));
    assertThat(err.toString()).contains("1 gap");
  }

  @Test
  void bridgesAGapWhenAskedAndEvalReadsTheResult() throws IOException {
    Path output = folder.resolve("out.txt");
    assertThat(resample("--rate", "4", "--max-gap", "1.5", "-o", output.toString())).isZero();
    Trajectory result = TrajectoryFiles.read(output, note -> {});
    assertThat(result.size()).isEqualTo(13);
    assertThat(result.position(6).x()).isCloseTo(3, within(1e-6));
  }

  @Test
  void refusesABadRateAndItsOwnInputAsOutput() throws IOException {
    assertThat(resample("--rate", "0")).isEqualTo(2);
    assertThat(resample("--rate", "5", "-o", folder.resolve("in.txt").toString())).isEqualTo(2);
    assertThat(err.toString()).contains("--rate", "the input itself");
  }
}
