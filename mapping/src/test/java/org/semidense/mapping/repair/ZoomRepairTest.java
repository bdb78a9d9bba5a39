package org.semidense.mapping.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.semidense.core.lie.SE3;
import org.semidense.core.testing.Scene;
import org.semidense.mapping.testing.LinkedMap;

class ZoomRepairTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.95, 1.01, 1.06})
  void aFixedLensThatWasTakenForAZoomGetsItsOneFocalLengthBack(double factor) {
    LinkedMap linked = LinkedMap.of(6);
    linked.map.refocus(4, factor);
    linked.map.refocus(5, factor);
    assertThat(linked.map.frames().hasZoomed()).isTrue();

    ZoomRepair.run(linked.map, linked.linker, linked.refiner, false);

    assertThat(linked.map.frames().hasZoomed()).isFalse();
    assertThat(linked.map.nodes().stream().map(node -> node.keyframe().camera().fx()).distinct())
        .hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.97, 1.03})
  void aCarefulKeyframeGetsTheFocalLengthThatTrackingMissed(double factor) {
    LinkedMap linked =
        new LinkedMap()
            .walk(
                step ->
                    LinkedMap.along(step)
                        .times(
                            SE3.exp(
                                0, 0, 0, 0.3 * Math.sin(2 * step), 0.4 * Math.cos(2 * step), 0)),
                7,
                true);
    linked.map.refocus(6, factor);

    linked.steps.settle(linked.map.node(6));

    assertThat(linked.map.node(6).keyframe().camera().zoomOver(Scene.CAMERA))
        .isCloseTo(1, within(0.01));
  }
}
