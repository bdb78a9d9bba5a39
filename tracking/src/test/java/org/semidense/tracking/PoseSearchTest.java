package org.semidense.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.semidense.core.image.Image;
import org.semidense.core.image.Pyramid;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.Brightness;
import org.semidense.core.photometric.Reference;
import org.semidense.core.status.Diagnosis;
import org.semidense.core.status.Trouble;
import org.semidense.core.testing.Scene;

class PoseSearchTest {
  private static final double UNIT = 2.5;
  private static final Reference REFERENCE = Scene.reference(Scene.keyframe(0, Sim3.scaling(UNIT)));
  private static final MotionModel AT_REST =
      MotionModel.at(0, SE3.IDENTITY, Twist.ZERO, Brightness.SAME);
  private static final SE3 TRUTH = SE3.exp(0.04, -0.01, 0.02, 0.01, 0.03, -0.02);

  private static Image view(SE3 frameFromKeyframe) {
    return Scene.view(frameFromKeyframe.inverse().rescaled(UNIT));
  }

  private static Optional<FrameAlignment> track(Image image) {
    return new PoseSearch(Scene.CAMERA)
        .find(REFERENCE, Scene.frame(1, image), AT_REST, SE3.IDENTITY, 0);
  }

  @Test
  void recoversMotionThroughAnExposureJump() {
    FrameAlignment fit = track(Scene.relit(view(TRUTH), 1.4, -30)).orElseThrow();
    assertThat(fit.frameFromKeyframe().distanceTo(TRUTH)).isLessThan(1e-3);
    assertThat(fit.brightness().gain()).isCloseTo(1.4, within(0.1));
  }

  @Test
  void recoversASuddenTurn() {
    SE3 turn = SE3.exp(0, 0, 0, 0.05, 0.25, 0);
    SE3 found = track(view(turn)).orElseThrow().frameFromKeyframe();
    FrameAlignment fromTruth =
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

  @ParameterizedTest
  @CsvSource({"2, 0", "-2, 0", "0, 2", "1, -1"})
  void isNotDraggedAlongBySomethingThatMoves(int across, int down) {
    Image thing = view(SE3.IDENTITY);
    PoseSearch search = new PoseSearch(Scene.CAMERA);
    SE3 step = SE3.exp(0.003, 0, 0.002, 0, 0.001, 0);
    SE3 found = SE3.IDENTITY;
    for (int frame = 1; frame <= 8; frame++) {
      Image image = view(step.power(frame));
      for (int y = 30; y < 210; y++) {
        int from = y * 320 + 20;
        int to = from + frame * (down * 320 + across);
        System.arraycopy(thing.pixels(), from, image.pixels(), to, 130);
      }
      found =
          search
              .find(REFERENCE, Scene.frame(frame, image), AT_REST, found, 0)
              .orElseThrow()
              .frameFromKeyframe();
    }
    assertThat(found.distanceTo(step.power(8))).isLessThan(2e-3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.5, 3, 4.5})
  void staysPutUnderTheBandsOfAFlickeringLamp(double phase) {
    Image image = view(TRUTH);
    for (int i = 0; i < image.pixels().length; i++) {
      int row = i / 320;
      image.pixels()[i] *= (float) (0.7 + 0.3 * Math.sin(row / 12.0 + phase));
    }
    // The bands bias direct alignment. It has to come near enough for the observations to take
    // over.
    MotionModel there = MotionModel.at(0, TRUTH.inverse(), Twist.ZERO, Brightness.SAME);
    FrameAlignment fit =
        new FrameFitter(Scene.CAMERA)
            .find(REFERENCE, Scene.frame(1, image), there, 0)
            .orElseThrow()
            .alignment();
    assertThat(fit.frameFromKeyframe().distanceTo(TRUTH)).isLessThan(0.01);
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
