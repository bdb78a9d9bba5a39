package org.semidense.mapping.refine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.semidense.core.lie.SE3;
import org.semidense.core.map.Observations;
import org.semidense.core.store.FramePose;
import org.semidense.mapping.testing.LinkedMap;

class FramePoserTest {
  private static final LinkedMap LINKED = LinkedMap.of(4);

  @ParameterizedTest
  @CsvSource({"0, 2", "3, 2", "2, 0"})
  void aFrameFindsItsPlaceThoughAFewObservationsHoldItWhereItWasTracked(int tracked, int real) {
    Observations seen =
        LINKED.map.node(1).observationsIn(real).without(landmark -> landmark % 6 == 0);
    Observations misleading =
        LINKED.map.node(1).observationsIn(tracked).without(landmark -> landmark % 6 != 0);
    short[] landmarks = Arrays.copyOf(seen.landmarks(), seen.size() + misleading.size());
    System.arraycopy(misleading.landmarks(), 0, landmarks, seen.size(), misleading.size());
    float[] values = Arrays.copyOf(seen.values(), landmarks.length * Observations.STRIDE);
    System.arraycopy(
        misleading.values(), 0, values, seen.values().length, misleading.values().length);
    FramePose frame =
        new FramePose(
            9,
            9,
            1,
            LINKED.map.relative(1, tracked).rigid(),
            new Observations(landmarks, values),
            1);

    SE3 posed = LINKED.refiner.poser().pose(frame);

    assertThat(posed.distanceTo(LINKED.map.relative(1, real).rigid())).isLessThan(0.002);
  }
}
