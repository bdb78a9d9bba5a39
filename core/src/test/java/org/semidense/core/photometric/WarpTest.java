package org.semidense.core.photometric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.camera.RowDirection;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.KeyframeOptics;
import org.semidense.core.motion.RowTimes;
import org.semidense.core.motion.Twist;
import org.semidense.core.testing.Jacobians;
import org.semidense.core.testing.Scene;

class WarpTest {
  private static final Pinhole CAMERA = Scene.CAMERA;
  private static final SE3 POSE = SE3.exp(0.1, -0.05, 0.08, 0.03, -0.06, 0.1);

  private final Warp warp = new Warp(CAMERA, Twist.ZERO, CAMERA, Twist.ZERO, POSE, Scene.ROWS);

  @Test
  void derivativesMatchCentralDifferences() {
    warp.project(200, 70, 0.8f);
    DMatrixRMaj jacobian =
        new DMatrixRMaj(2, 3, true, 0, 0, warp.disparityU(), 0, 0, warp.disparityV());
    for (int axis = 0; axis < 2; axis++) {
      warp.step(1 - axis, axis);
      jacobian.set(0, axis, warp.stepU());
      jacobian.set(1, axis, warp.stepV());
    }
    Jacobians.assertMatches(
        jacobian,
        delta -> {
          Vec3 point =
              POSE.apply(CAMERA.ray(200 + delta[0], 70 + delta[1]).times(1 / (0.8 + delta[2])));
          return new double[] {CAMERA.u(point), CAMERA.v(point)};
        },
        1e-6,
        1e-4);
  }

  @Test
  void aPlaceOnTheEpipolarLineGivesItsInverseDepth() {
    warp.project(200, 70, 1.7f);
    float u = warp.u;
    float v = warp.v;
    warp.slide(0.4f);
    assertThat(warp.inverseDepthAt(u - warp.u, v - warp.v)).isCloseTo(1.7f, within(1e-4f));
  }

  @Test
  void aRollingProjectionLandsOnTheRowWhoseTimeItUsed() {
    Twist host = new Twist(new Vec3(0.01, 0, 0.005), new Vec3(0.01, -0.02, 0.004));
    Twist target = new Twist(new Vec3(-0.01, 0.004, 0), new Vec3(-0.02, 0.015, 0.01));
    Warp rolling = new Warp(CAMERA, host, CAMERA, target, POSE, Scene.ROWS);
    rolling.project(200, 30, 0.8f);
    SE3 rowFromRow =
        target
            .times(rolling.v / 239 - 0.5)
            .exp()
            .inverse()
            .times(POSE)
            .times(host.times(30.0 / 239 - 0.5).exp());
    Vec3 point = rowFromRow.apply(CAMERA.ray(200, 30).times(1 / 0.8));
    warp.project(200, 30, 0.8f);
    assertThat(Math.hypot(warp.u - rolling.u, warp.v - rolling.v)).isGreaterThan(3);
    assertThat(Math.hypot(CAMERA.u(point) - rolling.u, CAMERA.v(point) - rolling.v))
        .isLessThan(0.1);
  }

  @Test
  void eachKeyframeIsReadAlongItsOwnRows() {
    RowTimes across =
        RowTimes.of(new Camera(CAMERA, RadialTangential.NONE), RowDirection.RIGHT, CAMERA);
    Keyframe still = Scene.keyframe(0, Sim3.IDENTITY);
    Keyframe turning =
        still.withSweep(SE3.exp(0, 0, 0, 0.02, 0, 0)).withOptics(new KeyframeOptics(0, 0, across));
    float middle = (float) CAMERA.cy();
    // The last column is read half a readout late. Rows that ran down would move nothing here.
    double expected = 0.01 * CAMERA.fy();

    for (Warp each :
        List.of(
            Warp.between(turning, still, Scene.ROWS),
            Warp.between(still, turning, Scene.ROWS),
            Reference.of(turning, Scene.ROWS).warpTo(CAMERA, Twist.ZERO, SE3.IDENTITY))) {
      each.project(CAMERA.width() - 1, middle, 1);
      assertThat((double) Math.abs(each.v - middle)).isCloseTo(expected, within(0.05));
    }
  }
}
