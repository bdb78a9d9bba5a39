package org.semidense.tracking.mask;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.semidense.core.image.Image;
import org.semidense.core.lie.SE3;
import org.semidense.core.store.Frame;
import org.semidense.core.testing.Scene;

class MoversTest {
  private static final SE3 STEP = SE3.exp(0.02, 0, 0.01, 0.004, 0.002, 0);
  private static final Image COAT = Scene.view(SE3.exp(0, 0, 0, 0, 2, 0));
  private static final int WIDTH = Scene.CAMERA.width();
  private static final int FRAMES = 12;

  private final Movers movers = new Movers(Scene.CAMERA);

  @ParameterizedTest(name = "{0}")
  @CsvSource({"walks past, 3, 12", "keeps pace, 0, 12", "is still followed without poses, 3, 8"})
  void hidesWhatMovesAndLittleElse(String name, int speed, int posedFrames) {
    Image last = COAT;
    for (int frame = 0; frame < FRAMES; frame++) {
      last = withFigure(frame, speed);
      show(frame, last, frame < posedFrames ? STEP.power(frame) : null);
    }
    int left = 80 + speed * (FRAMES - 1);
    assertThat(hiddenShare(last, i -> beyond(i, left) <= 0)).isGreaterThan(0.85);
    assertThat(hiddenShare(last, i -> beyond(i, left) > 24)).isZero();
  }

  @Test
  void leavesAStillSceneAloneEvenWherePosesAreOff() {
    for (int frame = 0; frame < FRAMES; frame++) {
      Image view = Scene.view(STEP.power(frame));
      show(frame, view, STEP.power(frame).times(SE3.exp(0, 0, 0, 0.01 * frame, 0, 0)));
      assertThat(hiddenShare(view, i -> true)).isZero();
    }
  }

  @Test
  void hidesWhatMovesFromTheFirstFrameOfAStart() {
    List<Frame> frames =
        IntStream.range(0, 7).mapToObj(i -> Scene.frame(i, withFigure(i, 3))).toList();
    movers.begin(
        frames.stream().<Supplier<Frame>>map(frame -> () -> frame).toList(),
        CellMask.NONE,
        STEP.power(6).inverse(),
        Scene.CAMERA);
    hide(frames.get(0));
    Image first = frames.get(0).pyramid().level(0);
    assertThat(hiddenShare(first, i -> beyond(i, 80) <= 0)).isGreaterThan(0.85);
    assertThat(hiddenShare(first, i -> beyond(i, 80) > 24)).isZero();
  }

  private static Image withFigure(int frame, int speed) {
    Image view = Scene.view(STEP.power(frame));
    for (int y = 60; y < 220; y++) {
      System.arraycopy(COAT.pixels(), y * WIDTH, view.pixels(), y * WIDTH + 80 + speed * frame, 90);
    }
    return view;
  }

  private void show(int frame, Image image, SE3 worldFromFrame) {
    hide(Scene.frame(frame, image));
    if (worldFromFrame != null) {
      movers.learn(0, worldFromFrame.inverse(), Scene.CAMERA);
    }
  }

  private void hide(Frame frame) {
    movers.in(frame, CellMask.NONE).hideIn(frame.pyramid());
  }

  /** How many pixels one lies outside the figure. */
  private static int beyond(int pixel, int left) {
    int x = pixel % WIDTH;
    int y = pixel / WIDTH;
    return Math.max(Math.max(left - x, x - left - 89), Math.max(60 - y, y - 219));
  }

  private static double hiddenShare(Image image, IntPredicate where) {
    return IntStream.range(0, image.pixels().length)
        .filter(where)
        .map(i -> Float.isNaN(image.pixels()[i]) ? 1 : 0)
        .average()
        .orElseThrow();
  }
}
