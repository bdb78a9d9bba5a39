package org.semidense.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.camera.RowDirection;
import org.semidense.core.image.GreyPicture;
import org.semidense.core.image.InputFrame;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.status.RunResult;
import org.semidense.core.testing.Scene;

/**
 * A shaking rolling shutter whose first rows see only sky. With all points on one side of the
 * middle row, a wrong sweep moves the pose, and a wrong pose the next sweep.
 */
@Timeout(300)
class ShakyShutterTest {
  private static final double READOUT = 0.03;
  private static final int FRAMES = 120;

  private static SE3 worldFromCamera(double t) {
    SO3 shake =
        SO3.exp(new Vec3(Math.sin(9 * t), Math.sin(7 * t + 1), 0.5 * Math.sin(5 * t)).times(0.04));
    return new SE3(shake, new Vec3(0.7 * t - 1.4, 0.05 * Math.sin(6 * t), 0.15 * t));
  }

  /** A stabiliser gives each row the middle one's direction, but cannot give it its place. */
  private static SE3 worldFromRow(double t, double phase, boolean steadied) {
    SE3 row = worldFromCamera(t + (phase - 0.5) * READOUT);
    return steadied ? new SE3(worldFromCamera(t).rotation(), row.translation()) : row;
  }

  /** When a pixel is read, from 0 to 1. */
  private static double phase(Pinhole lens, RowDirection direction, int u, int v) {
    return switch (direction) {
      case DOWN -> v / (lens.height() - 1.0);
      case UP -> 1 - v / (lens.height() - 1.0);
      case RIGHT -> u / (lens.width() - 1.0);
      case LEFT -> 1 - u / (lens.width() - 1.0);
    };
  }

  private static InputFrame frame(
      Pinhole lens, RowDirection direction, int index, boolean steadied) {
    byte[] grey = new byte[lens.pixels()];
    Arrays.fill(grey, (byte) 120);
    Map<Double, SE3> rows = new HashMap<>();
    for (int i = 0; i < grey.length; i++) {
      int u = i % lens.width();
      int v = i / lens.width();
      double phase = phase(lens, direction, u, v);
      if (phase > 0.45) {
        SE3 pose = rows.computeIfAbsent(phase, p -> worldFromRow(index / 30.0, p, steadied));
        float lit =
            Scene.brightness(pose.apply(lens.ray(u, v).times(Scene.depth(lens, pose, u, v))));
        grey[i] = (byte) (120 + (lit - 120) * Math.min(1, 10 * (phase - 0.45)));
      }
    }
    return new InputFrame(index / 30.0, new GreyPicture(lens.width(), lens.height(), grey));
  }

  @ParameterizedTest
  @CsvSource({
    "320, 240, DOWN, DOWN",
    "320, 240, UP, UP",
    "240, 320, RIGHT, RIGHT",
    "240, 320, LEFT, DOWN",
    "240, 320, DOWN, DOWN"
  })
  void keepsItsScaleWhicheverWayTheRowsRun(
      int width, int height, RowDirection direction, RowDirection flagged) {
    Pinhole lens = new Pinhole(width, height, 230, 230, (width - 1) / 2.0, (height - 1) / 2.0);
    RunResult result = map(lens, direction, flagged, false);
    assertThat(result.map().frames()).hasSize(FRAMES);
    assertThat(result.map().keyframe(0).worldFromKeyframe().scale()).isCloseTo(1, within(1e-9));
    assertThat(result.readoutSeconds()).isCloseTo(READOUT, within(0.002));
    assertThat(Runs.ate(result.map(), ShakyShutterTest::worldFromCamera)).isLessThan(0.006);
  }

  @Test
  void behindAStabiliserTheRowsTravelAndDoNotTurn() {
    Pinhole lens = new Pinhole(320, 240, 230, 230, 159.5, 119.5);
    RunResult result = map(lens, RowDirection.DOWN, RowDirection.DOWN, true);
    assertThat(result.readoutSeconds()).isCloseTo(0, within(0.002));
    Keyframe keyframe = result.map().keyframe(2);
    assertThat(keyframe.sweep().translation().norm()).isGreaterThan(0.004);
    assertThat(Runs.ate(result.map(), ShakyShutterTest::worldFromCamera)).isLessThan(0.0015);
  }

  private static RunResult map(
      Pinhole lens, RowDirection direction, RowDirection flagged, boolean steadied) {
    PipelineSettings settings =
        new PipelineSettings(false, true, true, false, OptionalDouble.empty(), flagged, null, true);
    try (Pipeline pipeline =
        new Pipeline(new Camera(lens, RadialTangential.NONE), settings, MapSnapshot.EMPTY)) {
      IntStream.range(0, FRAMES)
          .parallel()
          .mapToObj(i -> frame(lens, direction, i, steadied))
          .toList()
          .forEach(pipeline::push);
      return pipeline.finish();
    }
  }
}
