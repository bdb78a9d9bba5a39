package org.semidense.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.Reference;
import org.semidense.core.store.Frame;
import org.semidense.core.testing.Scene;

class ZoomReadingTest {
  private static final Pinhole CAMERA = Scene.CAMERA;
  private static final Reference REFERENCE = Scene.reference(Scene.keyframe(0, Sim3.scaling(2.5)));

  @ParameterizedTest
  @CsvSource({"1, 0", "1, -0.03", "1, 0.03", "1.02, 0", "0.97, 0", "1.03, 0.03", "1.02, -0.02"})
  void tellsAZoomFromAStepAlongTheAxis(double zoom, double step) {
    SE3 truth = SE3.exp(0.02, 0, step, 0, 0.01, 0);
    Frame frame = Scene.frame(1, Scene.view(CAMERA.zoomed(zoom), truth.inverse().rescaled(2.5)));
    FrameFit fixed =
        new FrameFitter(CAMERA).confirm(REFERENCE, frame, truth, Twist.ZERO).orElseThrow();

    ZoomReading reading = ZoomReading.of(fixed, CAMERA);

    assertThat(reading.change()).isCloseTo(Math.log(zoom), within(0.004));
    assertThat(reading.frameFromKeyframe().translation().z()).isCloseTo(step, within(0.004));
  }
}
