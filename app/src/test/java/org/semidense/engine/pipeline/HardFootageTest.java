package org.semidense.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.image.GreyPicture;
import org.semidense.core.image.Image;
import org.semidense.core.image.InputFrame;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.status.Doubt;
import org.semidense.core.status.RunResult;
import org.semidense.core.status.Trouble;
import org.semidense.core.testing.Scene;
import org.semidense.mapping.judge.Judge;

/** Whole runs on the test scene, filmed as people film: in stills, with stalls, and stabilised. */
@Timeout(300)
class HardFootageTest {
  private static final Pinhole LENS = Scene.CAMERA;

  private static SE3 walk(double t) {
    return new SE3(
        SO3.exp(0.03 * Math.sin(3 * t), 0.9 - 0.15 * t, 0),
        new Vec3(0.5 * t - 1.2, 0.05 * Math.sin(4 * t), 0.1 * t - 0.4));
  }

  private static RunResult run(int frames, DoubleFunction<SE3> path, DoubleFunction<Pinhole> lens) {
    try (Pipeline pipeline =
        new Pipeline(
            new Camera(LENS, RadialTangential.NONE),
            PipelineSettings.defaults(),
            MapSnapshot.EMPTY)) {
      IntStream.range(0, frames)
          .parallel()
          .mapToObj(i -> frame(i, Scene.view(lens.apply(i), path.apply(i))))
          .toList()
          .forEach(pipeline::push);
      return pipeline.finish();
    }
  }

  private static InputFrame frame(int index, Image image) {
    byte[] grey = new byte[LENS.pixels()];
    for (int i = 0; i < grey.length; i++) {
      grey[i] = (byte) Math.max(1, Math.min(255, Math.round(image.pixels()[i])));
    }
    return new InputFrame(index, new GreyPicture(LENS.width(), LENS.height(), grey));
  }

  private static void assertRight(int frames, DoubleFunction<SE3> path) {
    MapSnapshot map = run(frames, path, i -> LENS).map();
    assertThat(map.frames()).hasSize(frames);
    assertThat(map.maps()).hasSize(1);
    assertThat(Runs.ate(map, path)).isLessThan(0.004);
    assertThat(Judge.of(map).doubts()).isEmpty();
  }

  @Test
  void mapsStillsThatRollFromOneToTheNext() {
    assertRight(9, i -> walk(0.6 * i).times(SE3.exp(0, 0, 0, 0, 0, 0.3 * (i % 2))));
  }

  @Test
  void findsItsPoseAcrossFramesThatARecorderLeftOut() {
    assertRight(
        60,
        i ->
            walk(i / 30 + 0.9 * Math.floor(i / 15))
                .times(SE3.exp(0, 0, 0, 0, 0, 0.4 * (Math.floor(i / 15) % 2))));
  }

  @Test
  void doubtsAPictureThatWobbles() {
    DoubleFunction<Pinhole> wobbling =
        i ->
            new Pinhole(
                LENS.width(),
                LENS.height(),
                LENS.fx() * (1 + 0.03 * Math.sin(i / 5)),
                LENS.fy() * (1 - 0.03 * Math.sin(i / 5)),
                LENS.cx(),
                LENS.cy());
    MapSnapshot map = run(70, i -> walk(i / 20), wobbling).map();
    assertThat(Judge.of(map).doubts()).extracting(Doubt::trouble).containsOnly(Trouble.NOT_RIGID);
  }
}
