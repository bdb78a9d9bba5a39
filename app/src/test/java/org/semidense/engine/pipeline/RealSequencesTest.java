package org.semidense.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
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

/** The accuracy that the project promises, on the shorter of the real sequences. */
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
  @CsvSource({
    "tum-fr1-xyz,  0.95, 0.009, false",
    "euroc-mh01,   0.95, 0.005, false",
    "kitti-07,     0.95, 0.40,  false",
    "kitti-street, 0.95, 1.3,   false",
    "tsukuba,      0.95, 0.005, false",
    "room-loop,    0.95, 0.003, true",
    "room-blind,   0.85, 0.010, true",
    "room-rolling, 0.95, 0.008, false"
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
