package org.semidense.tracking.mask;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Image;
import org.semidense.core.image.Pyramid;
import org.semidense.core.lie.SE3;
import org.semidense.core.testing.Scene;

/** Things that are fixed in the picture, laid over a walk at five frames a second. */
class FixedPartsTest {
  private static final int WIDTH = 320;
  private static final int HEIGHT = 240;
  private static final int FRAMES = 24;
  private static final List<Image> WALK =
      IntStream.range(0, FRAMES)
          .mapToObj(i -> Scene.view(SE3.exp(0.04 * i, 0, 0.02 * i, 0.01 * i, -0.04 * i, 0)))
          .toList();

  private interface Film {
    double at(int x, int y, int frame);
  }

  private static double walk(int x, int y, int frame) {
    return WALK.get(frame).at(x, y);
  }

  private static double pattern(int x, int y) {
    return new SplittableRandom(y / 3 * WIDTH + x / 3).nextInt(256);
  }

  private static double walkWithBonnet(int x, int y, int frame) {
    return y >= 200 ? pattern(x, y) : walk(x, y, frame);
  }

  /** The pixels that are hidden in the last frame. */
  private static List<Integer> hidden(int width, int height, Film film) {
    FixedParts fixed = new FixedParts(Pinhole.withFieldOfView(width, height, 70));
    float[] pixels = new float[width * height];
    Image image = new Image(width, height, pixels);
    for (int frame = 0; frame < FRAMES; frame++) {
      for (int i = 0; i < pixels.length; i++) {
        pixels[i] = (float) film.at(i % width, i / width, frame);
      }
      fixed.learn(0.2 * frame, new Pyramid(image));
    }
    fixed.hideIn(new Pyramid(image));
    return IntStream.range(0, pixels.length).filter(i -> Float.isNaN(pixels[i])).boxed().toList();
  }

  private static List<Integer> hidden(Film film) {
    return hidden(WIDTH, HEIGHT, film);
  }

  private static void assertHidesTheBonnet(Film film) {
    List<Integer> hidden = hidden(film);
    assertThat(hidden.stream().filter(i -> i >= 200 * WIDTH).count()).isEqualTo(40 * WIDTH);
    assertThat(hidden.get(0)).isGreaterThanOrEqualTo(180 * WIDTH);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a bonnet,            1, 0,   190, 320, 240, 1.0",
    "a caption,           1, 20,  12,  300, 26,  1.0",
    "a see-through logo,  1, 250, 170, 305, 215, 0.5",
    "a pillar when large, 2, 0,   0,   40,  240, 1.0"
  })
  void masksWhatIsFixedAndLittleElse(
      String name, int zoom, int left, int top, int right, int bottom, double opacity) {
    // Not a whole number of cells, so that there is a rim.
    int width = zoom * WIDTH - 3;
    int height = zoom * HEIGHT - 3;
    Film beyond =
        (x, y, frame) ->
            Math.max(
                Math.max(left - x / zoom, x / zoom + 1 - right),
                Math.max(top - y / zoom, y / zoom + 1 - bottom));
    List<Integer> hidden =
        hidden(
            width,
            height,
            (x, y, frame) -> {
              double share = beyond.at(x, y, frame) <= 0 ? opacity : 0;
              return share * pattern(x / zoom, y / zoom)
                  + (1 - share) * walk(x / zoom, y / zoom, frame);
            });
    assertThat(hidden.stream().filter(i -> beyond.at(i % width, i / width, 0) <= 0).count())
        .isEqualTo(
            IntStream.range(0, width * height)
                .filter(i -> beyond.at(i % width, i / width, 0) <= 0)
                .count());
    assertThat(hidden).allMatch(i -> beyond.at(i % width, i / width, 0) <= 24);
  }

  @Test
  void waitsForTheCameraToMove() {
    assertHidesTheBonnet((x, y, frame) -> walkWithBonnet(x, y, Math.max(0, frame - 12)));
  }

  @Test
  void remembersWhileTheCameraRests() {
    assertHidesTheBonnet((x, y, frame) -> walkWithBonnet(x, y, Math.min(10, frame)));
  }

  @Test
  void seesThroughAFadeFromBlack() {
    assertHidesTheBonnet((x, y, frame) -> walkWithBonnet(x, y, frame) * Math.min(frame, 10) / 10);
  }

  @Test
  void masksAGlossyBonnetUnderItsOutline() {
    assertHidesTheBonnet(
        (x, y, frame) -> y < 206 ? walkWithBonnet(x, y, frame) : walk(x, 400 - y, frame) / 2);
  }

  @Test
  void findsWhatAppearsLaterAndForgetsWhatHasGone() {
    assertHidesTheBonnet(
        (x, y, frame) -> frame < 3 ? walk(x, y, frame) : walkWithBonnet(x, y, frame));
    assertThat(hidden((x, y, frame) -> frame < 7 ? walkWithBonnet(x, y, frame) : walk(x, y, frame)))
        .isEmpty();
  }

  @Test
  void leavesAPlainWalkAlone() {
    assertThat(hidden(FixedPartsTest::walk)).isEmpty();
  }

  @Test
  void leavesTheSceneOfATripodAloneWhateverPasses() {
    assertThat(hidden((x, y, frame) -> walk(x, y, x < 100 ? frame : 0))).isEmpty();
    assertThat(hidden((x, y, frame) -> walk(x, y, y > 100 ? frame : 0))).isEmpty();
  }

  @Test
  void leavesEdgesThatSlideAlongThemselves() {
    assertThat(hidden((x, y, frame) -> y >= 200 ? pattern(0, y) : walk(x, y, frame))).isEmpty();
  }
}
