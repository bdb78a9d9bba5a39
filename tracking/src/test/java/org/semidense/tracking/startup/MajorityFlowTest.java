package org.semidense.tracking.startup;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.corner.MadeCorners;
import org.semidense.core.corner.TrackedCorners;

class MajorityFlowTest {
  private static final Pinhole CAMERA = new Pinhole(640, 480, 500, 500, 319.5, 239.5);
  private static final int SCENE = 160;
  private static final int ALL = 280;

  /** The camera turns, and then walks in. No stiff model then fits as many corners as the mover. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void aPasserByStaysAStrayWhenTheSceneShowsParallax(int seed) {
    Random random = new Random(seed);
    float[] u = new float[ALL];
    float[] v = new float[ALL];
    float[] nearness = new float[ALL];
    for (int i = 0; i < ALL; i++) {
      u[i] = i < SCENE ? random.nextFloat(640) : random.nextFloat(400, 560);
      v[i] = random.nextFloat(480);
      nearness[i] = random.nextFloat(0.2f, 1.8f);
    }
    MajorityFlow majority = new MajorityFlow(CAMERA);
    IntPredicate strays = id -> false;
    for (int step = 0; step < 20; step++) {
      TrackedCorners before = MadeCorners.at(u, v);
      for (int i = 0; i < ALL; i++) {
        float outward = step < 3 || i >= SCENE ? 0 : 0.014f * nearness[i];
        u[i] += (i < SCENE ? 0 : -8) + outward * (u[i] - 320);
        v[i] += (i < SCENE && step < 3 ? -4 : 0) + outward * (v[i] - 240);
      }
      strays = majority.add(before, MadeCorners.at(u, v));
    }

    assertThat(IntStream.range(SCENE, ALL).filter(strays).count()).isEqualTo(ALL - SCENE);
    assertThat(IntStream.range(0, SCENE).filter(strays).count()).isLessThan(SCENE / 10);
  }
}
