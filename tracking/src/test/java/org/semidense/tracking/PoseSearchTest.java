package org.semidense.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.semidense.core.image.Image;
import org.semidense.core.image.Pyramid;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.Brightness;
import org.semidense.core.photometric.Reference;
import org.semidense.core.status.Trouble;
import org.semidense.core.testing.Scene;

class PoseSearchTest {
  private static final double UNIT = 2.5;
  private static final Reference REFERENCE =
      Reference.of(Scene.keyframe(0, Sim3.scaling(UNIT)), Scene.ROWS);
  private static final MotionModel AT_REST =
      MotionModel.at(0, SE3.IDENTITY, Twist.ZERO, Brightness.SAME);
  private static final SE3 TRUTH = SE3.exp(0.04, -0.01, 0.02, 0.01, 0.03, -0.02);

  private static Image view(SE3 frameFromKeyframe) {
    return Scene.view(frameFromKeyframe.inverse().rescaled(UNIT));
  }

  private static Optional<Alignment> track(Image image) {
    return new PoseSearch(Scene.CAMERA)
        .find(REFERENCE, Scene.frame(1, image), AT_REST, SE3.IDENTITY, 0);
  }

  @Test
  void recoversMotionThroughAnExposureJump() {
    Alignment fit = track(Scene.relit(view(TRUTH), 1.4, -30)).orElseThrow();
    assertThat(fit.frameFromKeyframe().distanceTo(TRUTH)).isLessThan(1e-3);
    assertThat(fit.brightness().gain()).isCloseTo(1.4, within(0.1));
  }

  @Test
  void recoversASuddenTurn() {
    SE3 turn = SE3.exp(0, 0, 0, 0.05, 0.25, 0);
    SE3 found = track(view(turn)).orElseThrow().frameFromKeyframe();
    Alignment fromTruth =
        new PoseSearch(Scene.CAMERA)
            .confirm(REFERENCE, Scene.frame(1, view(turn)), turn, Twist.ZERO)
            .orElseThrow();
    assertThat(found.distanceTo(fromTruth.frameFromKeyframe())).isLessThan(1e-3);
    assertThat(found.rotation().distanceTo(turn.rotation())).isLessThan(2e-3);
  }

  @Test
  void ignoresSomethingThatCoversAFifthOfTheView() {
    Image image = view(TRUTH);
    Image other = view(SE3.exp(0, 0, 0, 0, 1.5, 0));
    for (int y = 60; y < 220; y++) {
      System.arraycopy(other.pixels(), y * 320, image.pixels(), y * 320 + 30, 96);
    }
    assertThat(track(image).orElseThrow().frameFromKeyframe().distanceTo(TRUTH)).isLessThan(2e-3);
  }

  @Test
  void believesNoPoseForAnotherPlaceOrABlankFrame() {
    assertThat(track(view(SE3.exp(0, 0, 0, 0, 3, 0)))).isEmpty();
    assertThat(track(Scene.relit(view(TRUTH), 0, 100))).isEmpty();
  }

  @Test
  void namesWhyAFrameIsOfNoUse() {
    assertThat(Diagnosis.blindness(new Pyramid(Scene.relit(view(TRUTH), 0.03, 0))))
        .contains(Trouble.DARK);
    assertThat(Diagnosis.blindness(new Pyramid(Scene.relit(view(TRUTH), 0.03, 150))))
        .contains(Trouble.NO_TEXTURE);
    assertThat(Diagnosis.blindness(new Pyramid(view(TRUTH)))).isEmpty();
  }
}
