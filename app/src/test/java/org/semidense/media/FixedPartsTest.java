package org.semidense.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.semidense.app.demo.Clips;
import org.semidense.engine.mask.FixedParts;

/** Things that are fixed in the picture, laid over the demo's walk. */
class FixedPartsTest {
  private static final int WIDTH = 320;
  private static final int HEIGHT = 240;

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  private static int walk(int x, int y, int frame) {
    return Clips.frames().get(frame).picture().grey()[y * WIDTH + x] & 0xff;
  }

  private static int pattern(int x, int y) {
    return new SplittableRandom(y / 3 * WIDTH + x / 3).nextInt(256);
  }

  private static int walkWithBonnet(int x, int y, int frame) {
    return y >= 200 ? pattern(x, y) : walk(x, y, frame);
  }

  private Path film(int width, int height, Media.Levels levels) throws IOException {
    return Media.raw(
        folder.resolve("v.y4m"), width, height, "XCOLORRANGE=FULL", Clips.FRAMES, levels);
  }

  private byte[] maskOf(Path video, SourceOptions options) {
    try (FrameSource source =
        Sources.openMoving(video.toString(), options, FixedParts::find, notes::add)) {
      assertThat(source.next().timestamp()).isZero();
      return source.mask();
    }
  }

  private byte[] maskOf(Media.Levels levels) throws IOException {
    return maskOf(film(WIDTH, HEIGHT, levels), SourceOptions.defaults());
  }

  private static void assertMasksTheBonnet(byte[] mask) {
    assertThat(IntStream.range(200 * WIDTH, mask.length).filter(i -> mask[i] != 0)).isEmpty();
    assertThat(IntStream.range(0, 180 * WIDTH).filter(i -> mask[i] == 0)).isEmpty();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a bonnet,            1, 0,   190, 320, 240, 1.0",
    "a caption,           1, 20,  12,  300, 26,  1.0",
    "a see-through logo,  1, 250, 170, 305, 215, 0.5",
    "a pillar when large, 2, 0,   0,   40,  240, 1.0"
  })
  void masksWhatIsFixedAndLittleElse(
      String name, int zoom, int left, int top, int right, int bottom, double opacity)
      throws IOException {
    // Not a whole number of cells, so that there is a rim.
    int width = zoom * WIDTH - 3;
    int height = zoom * HEIGHT - 3;
    Media.Levels beyond =
        (x, y, frame) ->
            Math.max(
                Math.max(left - x / zoom, x / zoom + 1 - right),
                Math.max(top - y / zoom, y / zoom + 1 - bottom));
    Path video =
        film(
            width,
            height,
            (x, y, frame) -> {
              double share = beyond.at(x, y, frame) <= 0 ? opacity : 0;
              return (int)
                  (share * pattern(x / zoom, y / zoom)
                      + (1 - share) * walk(x / zoom, y / zoom, frame));
            });
    byte[] mask = maskOf(video, SourceOptions.defaults());

    assertThat(IntStream.range(0, mask.length).filter(i -> mask[i] != 0))
        .allMatch(i -> beyond.at(i % width, i / width, 0) > 0);
    assertThat(IntStream.range(0, mask.length).filter(i -> mask[i] == 0))
        .allMatch(i -> beyond.at(i % width, i / width, 0) <= 24);
    assertThat(notes).singleElement().asString().contains("v.y4m", "fixed", "--mask");
  }

  @Test
  void waitsForTheCameraToMove() throws IOException {
    assertMasksTheBonnet(maskOf((x, y, frame) -> walkWithBonnet(x, y, Math.max(0, frame - 20))));
  }

  @Test
  void seesThroughAFadeFromBlack() throws IOException {
    assertMasksTheBonnet(
        maskOf((x, y, frame) -> walkWithBonnet(x, y, frame) * Math.min(frame, 10) / 10));
  }

  @Test
  void leavesAPlainWalkAlone() throws IOException {
    assertThat(maskOf(FixedPartsTest::walk)).isNull();
    assertThat(notes).isEmpty();
  }

  @Test
  void leavesTheSceneOfATripodAloneWhateverPasses() throws IOException {
    assertThat(maskOf((x, y, frame) -> x < 100 ? walk(x, y, frame) : walk(x, y, 0))).isNull();
  }

  @Test
  void leavesEdgesThatSlideAlongThemselves() throws IOException {
    assertThat(maskOf((x, y, frame) -> y >= 200 ? pattern(0, y) : walk(x, y, frame))).isNull();
  }

  @Test
  void aPaintedMaskTakesItsPlace() throws IOException {
    Path white = Media.image(folder.resolve("white.png"), 255);
    Path video = film(WIDTH, HEIGHT, FixedPartsTest::walkWithBonnet);
    assertThat(maskOf(video, Media.masked(white))).containsOnly(1);
    assertThat(notes).isEmpty();
  }
}
