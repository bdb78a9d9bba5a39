package org.semidense.mapping.refine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.semidense.core.lie.SE3;
import org.semidense.core.map.Observations;
import org.semidense.mapping.testing.LinkedMap;

class LinkerTest {
  @Test
  void aWideSearchTakesInTheKeyframeBeforeWhenOlderViewsLieWhollyInSight() {
    LinkedMap linked =
        new LinkedMap()
            .walk(
                step ->
                    LinkedMap.along(4)
                        .times(
                            SE3.exp(step == 4 ? 0.3 : 0.02 * step, 0, 0.6 - 0.1 * step, 0, 0, 0)),
                6,
                true);
    linked.map.observe(4, 5, Observations.NONE);
    linked.map.observe(5, 4, Observations.NONE);

    linked.linker.relink(linked.map.node(5));

    assertThat(linked.map.node(4).observationsIn(5).size()).isPositive();
    assertThat(linked.map.node(5).observationsIn(4).size()).isPositive();
  }
}
