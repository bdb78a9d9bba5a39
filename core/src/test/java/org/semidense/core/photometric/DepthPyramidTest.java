package org.semidense.core.photometric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.semidense.core.image.Pyramid;
import org.semidense.core.map.DepthMap;
import org.semidense.core.testing.Scene;

class DepthPyramidTest {
  @Test
  void levelsAreWeightedMeansAndHolesBorrowWithMoreDoubt() {
    DepthMap.Builder map = new DepthMap.Builder(2);
    map.add(40 * 320 + 40, 1, 1f / 1024, 5);
    map.add(41 * 320 + 41, 2, 4f / 1024, 5);
    DepthPyramid pyramid = new DepthPyramid(map.build(), Scene.CAMERA);
    pyramid.read(0, 41, 41);
    assertThat(pyramid.inverseDepth()).isEqualTo(2);
    for (int level = 1; level < Pyramid.LEVELS; level++) {
      pyramid.read(level, 40 >> level, 40 >> level);
      assertThat(pyramid.inverseDepth()).isCloseTo(1.2f, within(1e-5f));
    }
    float own = pyramid.variance();
    pyramid.read(0, 46, 46);
    assertThat(pyramid.inverseDepth()).isCloseTo(1.2f, within(1e-5f));
    assertThat(pyramid.variance()).isGreaterThan(own);
    pyramid.read(0, 319, 239);
    assertThat(pyramid.variance()).isGreaterThan(0.25f);
  }
}
