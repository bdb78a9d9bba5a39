package org.semidense.core.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.image.KeyframeImage;
import org.semidense.core.image.Rectifier;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.testing.Scene;

class RefinedLensTest {
  @Test
  void aPixelOfTheInputHasTheRayThatTheKeyframeGivesIt() {
    Camera given = new Camera(new Pinhole(640, 480, 400, 402, 322, 236), RadialTangential.of(-0.2));
    Pinhole working = Rectifier.workingCamera(given);
    Pinhole refined =
        new Pinhole(
            working.width(),
            working.height(),
            1.03 * working.fx(),
            1.03 * working.fy(),
            working.cx() + 2,
            working.cy() - 1);
    Keyframe keyframe =
        Scene.keyframe(0, Sim3.IDENTITY)
            .withImage(new KeyframeImage(refined, new byte[0], new byte[0]))
            .withOptics(new KeyframeOptics(-0.01, 0.03, Scene.ROWS));
    Camera camera = RefinedLens.cameraOf(keyframe, given, working);

    double[] out = new double[2];
    given.lens().distort(working.ray(40, 400).x(), working.ray(40, 400).y(), out);
    Vec3 bent = new Vec3(out[0], out[1], 1);
    Vec3 pixel = camera.pinhole().ray(given.pinhole().u(bent), given.pinhole().v(bent));
    Vec3 p = refined.ray(40, 400);
    Vec3 ray = p.times(0.99 + 0.03 * (p.x() * p.x() + p.y() * p.y()));
    camera.lens().undistort(pixel.x(), pixel.y(), out);
    assertThat(out).containsExactly(new double[] {ray.x(), ray.y()}, within(1e-9));
    camera.lens().distort(ray.x(), ray.y(), out);
    assertThat(out).containsExactly(new double[] {pixel.x(), pixel.y()}, within(1e-9));
    assertThat(camera.pinhole().fx()).isCloseTo(400 * 1.03 / 0.99, within(1e-9));
  }
}
