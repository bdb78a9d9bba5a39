package org.semidense.app.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.image.InputFrame;
import org.semidense.core.map.MapSnapshot;
import org.semidense.engine.pipeline.Pipeline;
import org.semidense.engine.pipeline.PipelineSettings;

@Timeout(300)
class FlatGroundTest {
  /** In these stretches, two frames in a row read a zoom that is not there. */
  @ParameterizedTest
  @CsvSource({"256, 5400, 150", "320, 900, 380"})
  void trackingHoldsAFixedLens(int width, int first, int frames) {
    Pinhole pinhole = Pinhole.withFieldOfView(width, width * 3 / 4, 65);
    EndlessGround ground = new EndlessGround(pinhole);
    Camera camera = new Camera(pinhole, RadialTangential.NONE);
    try (Pipeline pipeline = new Pipeline(camera, PipelineSettings.defaults(), MapSnapshot.EMPTY)) {
      for (int frame = first; frame < first + frames; frame++) {
        pipeline.push(new InputFrame(frame / 30.0, ground.view(frame)));
      }

      // Before the last refinement, which would drop a needless zoom.
      assertThat(pipeline.snapshot().frames())
          .hasSizeGreaterThan(frames - 30)
          .allMatch(frame -> frame.zoom() == 1);
    }
  }
}
