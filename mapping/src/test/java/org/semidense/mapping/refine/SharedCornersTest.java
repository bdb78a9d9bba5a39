package org.semidense.mapping.refine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.semidense.mapping.testing.LinkedMap;

class SharedCornersTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.7, 1.1, 1.5})
  void noiseAloneGivesADeepSceneNoRivalMotion(double pixels) {
    LinkedMap linked = new LinkedMap().walk(step -> LinkedMap.along(3 * step), 2, true);
    linked.garble(1, pixels);

    assertThat(new SharedCorners(linked.map, 0, 1).rivalMotions()).isEmpty();
  }
}
