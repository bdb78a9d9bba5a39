package org.semidense.engine.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.KeyframeOptics;
import org.semidense.core.testing.Scene;
import org.semidense.mapping.state.LensCorrection;

class FinalMapTest {
  @Test
  void aKeyframesPinholeAndOpticsGiveTheRaysThatItWasRefinedWith() {
    LensCorrection refined = new LensCorrection(0.02, -0.03, 0.004, -0.003, 0, 0, 0);
    Keyframe keyframe = FinalMap.refocused(Scene.keyframe(0, Sim3.IDENTITY), refined, Scene.ROWS);
    KeyframeOptics optics = Objects.requireNonNull(keyframe.optics());

    for (int step = 0; step <= 8; step++) {
      Vec3 p = Scene.CAMERA.ray(40 * step, 30 * step);
      Vec3 q = keyframe.camera().ray(40 * step, 30 * step);
      double built = p.x() * refined.stretch(p.x(), p.y()) + refined.shiftX();
      double reopened = q.x() * (1 + optics.zoom() + optics.radial() * (q.dot(q) - 1));
      // The pinhole alone is off by two pixels in the corners.
      assertThat(Scene.CAMERA.fx() * (reopened - built)).isCloseTo(0, within(0.05));
    }
  }
}
