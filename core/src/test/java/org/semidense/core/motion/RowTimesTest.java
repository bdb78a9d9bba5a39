package org.semidense.core.motion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.camera.RowDirection;

class RowTimesTest {
  @ParameterizedTest
  @EnumSource(RowDirection.class)
  void followTheSensorsRowsThroughTheLens(RowDirection direction) {
    Camera camera =
        new Camera(
            new Pinhole(640, 480, 500, 500, 330, 230), RadialTangential.of(-0.15, 0.02, 0, 0));
    RowTimes rows = RowTimes.of(camera, direction, camera.pinhole());
    double[] bent = new double[2];
    camera.lens().distort(0.5, -0.4, bent);
    double down = (500 * bent[1] + 230) / 479 - 0.5;
    double right = (500 * bent[0] + 330) / 639 - 0.5;
    double expected =
        switch (direction) {
          case DOWN -> down;
          case UP -> -down;
          case RIGHT -> right;
          case LEFT -> -right;
        };
    assertThat((double) rows.at(0.5f, -0.4f)).isCloseTo(expected, within(0.002));
  }
}
