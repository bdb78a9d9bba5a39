package org.semidense.app.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.formats.output.TumFiles;
import org.semidense.trajectory.evaluation.Trajectory;

class ScoreTest {
  @TempDir Path folder;

  /** A straight path, in another world and scale, whose cameras nod by a degree either way. */
  @Test
  void scoresWhatIsLeftAfterAlignment() throws IOException {
    double[] stamps = IntStream.range(0, 40).mapToDouble(i -> i / 10.0).toArray();
    Trajectory truth = Trajectory.of(stamps, i -> new SE3(SO3.IDENTITY, new Vec3(0, 0, i)));
    Sim3 otherWorld = new Sim3(SO3.exp(0.3, -1, 2), new Vec3(1, 2, 3), 0.1);
    StringBuilder lines = new StringBuilder();
    for (int i = 0; i < 30; i++) {
      SE3 nod = new SE3(SO3.exp(Math.toRadians(i % 2 == 0 ? 1 : -1), 0, 0), Vec3.ZERO);
      lines.append(TumFiles.line(stamps[i], otherWorld.times(truth.pose(i).times(nod)).rigid()));
    }
    Files.writeString(folder.resolve("trajectory.txt"), lines);
    Files.writeString(
        folder.resolve("summary.json"),
        "{\"frames\": 36, \"camera\": {\"frames\": 1}, \"dropped\": 4, \"keyframes\": 5, \"loopClosures\": 2}");

    Score score = Score.of(folder, Optional.of(truth));

    assertThat(score.coverage()).isEqualTo(0.75);
    assertThat(score.ate()).isLessThan(1e-4);
    assertThat(score.rotation()).isCloseTo(1, within(1e-3));
    assertThat(List.of(score.keyframes(), score.loops())).containsExactly(5.0, 2.0);
    assertThat(score.length()).isEqualTo(29);
  }

  @Test
  void aRunIsWrongByItsPositionsOrByItsRotations() {
    assertThat(new Score(1, 0.9, 2.9, 5, 0, 100, "good", 0).truthsVerdict()).isEqualTo("right");
    assertThat(new Score(1, 1.1, 0, 5, 0, 100, "good", 0).truthsVerdict()).isEqualTo("wrong");
    assertThat(new Score(1, 0, 3.1, 5, 0, 100, "good", 0).truthsVerdict()).isEqualTo("wrong");
  }

  @Test
  void aRunThatLeftNothingHasNoScore() throws IOException {
    assertThat(Score.of(folder, Optional.empty()).ate()).isNaN();
  }
}
