package org.semidense.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.status.Assessment;
import org.semidense.core.testing.Scene;
import org.semidense.formats.mapfile.MapFile;
import org.semidense.formats.mapfile.Provenance;
import org.semidense.formats.mapfile.SampleMaps;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.formats.poses.TrajectoryFiles;
import org.semidense.trajectory.evaluation.Trajectory;

/** The test scene's floor is at y = 1.2, and its walls are 3 from the origin. */
class ScaleCommandTest {
  @TempDir Path folder;

  @Test
  void aKnownDistanceScalesEveryOutput() throws IOException {
    Path map = save(SampleMaps.scene());
    Path out = folder.resolve("out");
    // The keyframes at these times are 0.8 apart.
    Invocation run = Invocation.of("scale", map, "--between", 0, 2, "--metres", 2.4, "--out", out);
    assertThat(run.out()).contains("3.00000 m");
    Trajectory path = TrajectoryFiles.read(out.resolve("trajectory.txt"), note -> {});
    assertThat(path.position(0).distanceTo(path.position(4))).isCloseTo(2.4, within(1e-5));
    SavedMap scaled = MapFile.read(out);
    assertThat(scaled.provenance().metricMaps()).containsExactly(0);
    assertThat(points(scaled.map()).mapToDouble(Vec3::z).max().orElseThrow())
        .isCloseTo(9, within(0.02));
    assertThat(scaled.map().residual(scaled.map().edges().get(0))).isLessThan(1e-12);
    assertThat(out.resolve("summary.json")).content().contains("\"complete\": true");
  }

  @ParameterizedTest
  @CsvSource({"0.35, 0", "0.6, 0.1", "0.3, -0.15"})
  void theCamerasHeightScalesAndLevels(double dip, double roll) throws IOException {
    MapSnapshot map = walk(new Vec3(0, 0, -2), SO3.exp(-dip, 0, 0).times(SO3.exp(0, 0, roll)));
    Path file = save(map.moved(0, Sim3.exp(1, 2, 3, 0.4, -1, 0.7, -2)));
    Path out = folder.resolve("out");
    assertThat(Invocation.of("scale", file, "--camera-height", 2.4, "--out", out).status())
        .isZero();
    MapSnapshot scaled = MapFile.read(out).map();
    Vec3 first = scaled.keyframe(0).worldFromKeyframe().translation();
    assertThat(first.distanceTo(new Vec3(0, 0, 2.4))).isLessThan(1e-9);
    assertThat(first.distanceTo(scaled.keyframe(2).worldFromKeyframe().translation()))
        .isCloseTo(1.2, within(0.012));
    assertThat(points(scaled).mapToDouble(Vec3::z).min().orElseThrow()).isCloseTo(0, within(0.05));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -0.4, 0.3})
  void aWallIsNoGround(double dip) throws IOException {
    Path map = save(walk(new Vec3(-2, -0.5, 2), SO3.exp(-dip, 0, 0)));
    Invocation run =
        Invocation.of("scale", map, "--camera-height", 1, "--out", folder.resolve("out"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("no ground", "--between");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--between 0 9 --metres 1 | no pose at 9.000 s",
        "--between 0 NaN --metres 1 | no pose at NaN s",
        "--between 1 1 --metres 1 | almost the same",
        "--between 0 2 --metres 0 | Give one above 0",
        "--camera-height NaN | Give one above 0",
        "--between 0 2 | Give either",
        "--between 0 2 --metres 1 --camera-height 1 | Give either"
      })
  void whatCannotGiveASizeIsRefused(String flags, String cause) throws IOException {
    Stream<Object> words =
        Stream.of("scale", save(SampleMaps.scene()), "--out", folder.resolve("out"));
    Invocation run = Invocation.of(Stream.concat(words, Stream.of(flags.split(" "))).toArray());
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }

  private static MapSnapshot walk(Vec3 start, SO3 turn) {
    List<Keyframe> keyframes = new ArrayList<>();
    List<PosedFrame> frames = new ArrayList<>();
    for (int id = 0; id < 3; id++) {
      keyframes.add(Scene.keyframe(id, new Sim3(turn, start.plus(new Vec3(0.3 * id, 0, 0)), 2)));
      frames.add(new PosedFrame(0, id, id, SE3.IDENTITY, 1));
    }
    return new MapSnapshot(keyframes, List.of(), frames);
  }

  private static Stream<Vec3> points(MapSnapshot map) {
    Keyframe first = map.keyframe(0);
    return IntStream.range(0, first.depth().size())
        .mapToObj(
            entry -> first.worldFromKeyframe().apply(first.depth().point(entry, first.camera())));
  }

  private Path save(MapSnapshot map) throws IOException {
    SavedMap saved = new SavedMap(map, SampleMaps.CAMERA, 0, Assessment.NONE, Provenance.NONE);
    return Files.write(folder.resolve(MapFile.NAME), SampleMaps.bytes(saved));
  }
}
