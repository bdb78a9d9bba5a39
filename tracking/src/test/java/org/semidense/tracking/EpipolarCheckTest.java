package org.semidense.tracking;

import static org.assertj.core.api.Assertions.assertThat;

import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.Observations;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.Brightness;
import org.semidense.core.photometric.Reference;
import org.semidense.core.photometric.Warp;
import org.semidense.core.solve.PixelError;
import org.semidense.core.store.Frame;
import org.semidense.core.testing.Jacobians;
import org.semidense.core.testing.Scene;

class EpipolarCheckTest {
  private static final Pinhole CAMERA = Scene.CAMERA;
  private static final EpipolarCheck CHECK = new EpipolarCheck(CAMERA);
  private static final SE3 FORWARD = SE3.exp(0.01, 0, -0.15, 0, 0.02, 0);

  @Test
  void jacobianMatchesCentralDifferences() {
    Warp warp = new Warp(CAMERA, Twist.ZERO, CAMERA, Twist.ZERO, FORWARD, Scene.ROWS);
    warp.project(250, 60, 1.25f);
    PixelError error = new PixelError(9);
    CHECK.differentiate(warp, Scene.ROWS, error);
    double[][] rows = {error.byU, error.byV};
    float time = Scene.ROWS.at((float) warp.projection.x, (float) warp.projection.y);

    Jacobians.assertMatches(
        new DMatrixRMaj(rows),
        delta -> {
          Vec3 point =
              SO3.exp(Vec3.of(delta, 6).times(-time))
                  .apply(SE3.exp(delta).times(FORWARD).apply(CAMERA.ray(250, 60).times(0.8)));
          return new double[] {CAMERA.u(point), CAMERA.v(point)};
        },
        1e-6,
        1e-4);
  }

  @Test
  void aWrongSweepIsCorrectedAndDoesNotMoveThePose() {
    Reference reference = Scene.reference(Scene.keyframe(0, Sim3.scaling(2.5)));
    Frame frame = Scene.frame(1, Scene.view(FORWARD.inverse().rescaled(2.5)));
    Observations seen =
        new LandmarkObserver(CAMERA)
            .observe(
                frame, reference, new FrameAlignment(FORWARD, Brightness.SAME, 1, 1, 1), Twist.ZERO)
            .seen();
    Twist wrong = new Twist(Vec3.ZERO, new Vec3(0.004, -0.004, 0));

    EpipolarCheck.Corrected fit = CHECK.correct(reference, seen, FORWARD, wrong);

    assertThat(fit.sweep().angular().norm()).isLessThan(wrong.angular().norm() / 2);
    assertThat(fit.frameFromKeyframe().rotation().distanceTo(FORWARD.rotation())).isLessThan(1e-3);
  }

  @Test
  void findsTheHeadingThatATiltedDepthMapHides() {
    Keyframe exact = Scene.keyframe(0, Sim3.scaling(2.5));
    DepthMap.Builder tilted = new DepthMap.Builder(exact.depth().size());
    for (int entry = 0; entry < exact.depth().size(); entry++) {
      int pixel = exact.depth().pixel(entry);
      tilted.add(
          pixel, exact.depth().inverseDepth(entry) + 0.1f * (pixel % 320 / 160f - 1), 1e-4f, 5);
    }
    Reference reference = Scene.reference(exact.withDepth(tilted.build()));
    Frame frame = Scene.frame(1, Scene.view(FORWARD.inverse().rescaled(2.5)));
    SE3 direct =
        new PoseSearch(CAMERA)
            .confirm(reference, frame, FORWARD, Twist.ZERO)
            .orElseThrow()
            .frameFromKeyframe();
    Observations seen =
        new LandmarkObserver(CAMERA)
            .observe(
                frame, reference, new FrameAlignment(direct, Brightness.SAME, 1, 1, 1), Twist.ZERO)
            .seen();
    SE3 corrected = CHECK.correct(reference, seen, direct, Twist.ZERO).frameFromKeyframe();
    Vec3 heading = FORWARD.translation().normalized();
    assertThat(corrected.translation().normalized().distanceTo(heading))
        .isLessThan(direct.translation().normalized().distanceTo(heading) / 3);
  }
}
