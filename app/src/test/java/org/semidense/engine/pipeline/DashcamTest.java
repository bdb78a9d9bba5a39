package org.semidense.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.lie.SE3;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.testing.SharedData;
import org.semidense.media.FrameSource;
import org.semidense.media.SourceOptions;
import org.semidense.media.Sources;

/** Behind a windscreen, the sky, the bonnet and the traffic all say that the car stands still. */
class DashcamTest {
  @Test
  void aCarOnAMainRoadGoesForwardsInEveryFrame() {
    String video = SharedData.resolve("videos/dashcam.mp4").toString();
    try (FrameSource source =
        Sources.open(video, SourceOptions.defaults().withRange(21, 31), note -> {})) {
      // As self-calibration finds it. The video is cropped, so its centre lies high.
      Camera camera =
          new Camera(new Pinhole(800, 224, 458, 458, 393, 58), RadialTangential.of(-0.305, 0.062));
      try (Pipeline pipeline =
          new Pipeline(camera, PipelineSettings.defaults(), MapSnapshot.EMPTY)) {
        Stream.generate(source::next).takeWhile(Objects::nonNull).forEach(pipeline::push);
        MapSnapshot map = pipeline.finish().map();
        List<SE3> path =
            map.frames().stream()
                .sorted(Comparator.comparingDouble(PosedFrame::timestamp))
                .map(map::worldFromFrame)
                .toList();

        assertThat(path).hasSizeGreaterThan(280);
        for (int i = 1; i < path.size(); i++) {
          assertThat(path.get(i - 1).inverse().times(path.get(i)).translation().z())
              .as("frame %d", i)
              .isPositive();
        }
      }
    }
  }
}
