package org.semidense.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.semidense.core.camera.Camera;
import org.semidense.core.lie.SO3;
import org.semidense.core.map.Edge;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.status.RunResult;
import org.semidense.core.testing.SharedData;
import org.semidense.formats.calibration.Calibrations;
import org.semidense.formats.poses.TrajectoryFiles;
import org.semidense.media.FrameSource;
import org.semidense.media.SourceOptions;
import org.semidense.media.Sources;
import org.semidense.trajectory.evaluation.Trajectory;

/**
 * The accuracy that the project promises. Each limit is about 1.3 times the ATE in benchmarks.md.
 */
class RealSequencesTest {
  private static RunResult map(Path folder) {
    try (FrameSource source =
        Sources.open(
            folder.resolve("video.mp4").toString(), SourceOptions.defaults(), note -> {})) {
      Camera camera =
          Calibrations.read(folder.resolve("camera.yaml"))
              .forImages(source.width(), source.height(), source.name(), note -> {});
      try (Pipeline pipeline =
          new Pipeline(camera, PipelineSettings.defaults(), MapSnapshot.EMPTY)) {
        Stream.generate(source::next).takeWhile(Objects::nonNull).forEach(pipeline::push);
        return pipeline.finish();
      }
    }
  }

  @ParameterizedTest(name = "{0}")
  @EnabledIfSystemProperty(named = "semidense.long", matches = "true")
  @CsvSource({"kitti-09, 0.99, 1.6, false", "kitti-00-loop, 0.99, 1.45, true"})
  void aLongDriveStaysWithinItsLimit(String name, double coverage, double ate, boolean loops) {
    staysWithinItsLimitWithOnlyTrueLoops(name, coverage, ate, loops);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "tum-fr1-xyz,   0.99, 0.0037,  false",
    "euroc-mh01,    0.99, 0.0053,  false",
    "kitti-07,      0.99, 0.12,    false",
    "kitti-street,  0.99, 0.83,    false",
    "hololens,      0.99, 0.019,   true",
    "tartanair-indoor, 0.99, 0.015, false",
    "tsukuba,       0.99, 0.00095, false",
    "room-loop,     0.99, 0.00095, true",
    "room-blind,    0.87, 0.0015,  true",
    "room-rolling,  0.99, 0.002,   false"
  })
  void staysWithinItsLimitWithOnlyTrueLoops(
      String name, double coverage, double ate, boolean loops) {
    Path folder = SharedData.resolve("sequences/" + name);
    Trajectory truth = TrajectoryFiles.read(folder.resolve("groundtruth.txt"), note -> {});
    MapSnapshot map = map(folder).map();
    assertThat(map.maps()).hasSize(1);
    assertThat((double) map.frames().size()).isGreaterThanOrEqualTo(coverage * truth.size());
    assertThat(Runs.ate(map, time -> truth.pose(truth.nearest(time)))).isLessThanOrEqualTo(ate);
    assertThat(map.loopEdges() > 0).isEqualTo(loops);
    for (Edge edge : map.edges()) {
      SO3 from = truth.rotation(truth.nearest(map.keyframe(edge.from()).timestamp()));
      SO3 to = truth.rotation(truth.nearest(map.keyframe(edge.to()).timestamp()));
      assertThat(edge.measurement().rotation().distanceTo(from.inverse().times(to)))
          .as("%s edge", edge.kind())
          .isLessThan(Math.toRadians(3));
    }
  }
}
