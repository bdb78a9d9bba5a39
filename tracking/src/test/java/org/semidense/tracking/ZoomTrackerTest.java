package org.semidense.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.Brightness;
import org.semidense.core.photometric.Reference;
import org.semidense.core.store.Frame;
import org.semidense.core.testing.Scene;

class ZoomTrackerTest {
  private static final Pinhole CAMERA = Scene.CAMERA;
  private static final Reference REFERENCE = Scene.reference(Scene.keyframe(0, Sim3.scaling(2.5)));

  private final FrameFitter fitter = new FrameFitter(CAMERA);
  private final ZoomTracker tracker = new ZoomTracker(CAMERA, fitter);
  private int frames;

  @Test
  void eachZoomMakesOnlySoManyKeyframesCareful() {
    film(1, 30);
    assertThat(tracker.needsCare()).isFalse();

    for (double zoom : new double[] {1.03, 1}) {
      Frame last = film(zoom, 20);
      assertThat(last.zoom()).isCloseTo(zoom, within(0.005));

      int careful = 0;
      for (; tracker.needsCare() && careful < 1000; careful++) {
        tracker.correct(last, CAMERA.zoomed(last.zoom()));
      }
      assertThat(careful).isEqualTo(ZoomSettings.DEFAULT.carefulKeyframes());
    }
  }

  /** From the keyframe's own place. Returns the last frame, with the zoom that was found. */
  private Frame film(double zoom, int count) {
    var image = Scene.view(CAMERA.zoomed(zoom), SE3.IDENTITY);
    Frame last = null;
    for (int i = 0; i < count; i++) {
      MotionModel still = MotionModel.at(frames, SE3.IDENTITY, Twist.ZERO, Brightness.SAME);
      Frame frame = tracker.expect(Scene.frame(++frames, image));
      FrameFit fit = fitter.confirm(REFERENCE, frame, SE3.IDENTITY, Twist.ZERO).orElseThrow();
      last = tracker.follow(fit, still).frame();
    }
    return last;
  }
}
