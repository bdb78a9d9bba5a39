package org.semidense.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.semidense.media.Media.Played;

class OneViewTest {
  private static final int[] BLOCKS = new Random(1).ints(100 * 100, 40, 220).toArray();

  @TempDir Path folder;

  private static int scene(int x, int y) {
    return BLOCKS[y / 6 * 100 + x / 6];
  }

  private Played play(int width, int height, Media.Levels levels) throws IOException {
    return Media.play(
        Media.raw(folder.resolve("a.y4m"), width, height, "XCOLORRANGE=FULL", 10, levels));
  }

  @ParameterizedTest
  @CsvSource({"320, 120, 160, 120, left", "160, 240, 160, 120, upper"})
  void mapsOneHalfOfAStereoPairAfterABlackStart(
      int width, int height, int viewWidth, int viewHeight, String half) throws IOException {
    Played played =
        play(
            width,
            height,
            (x, y, frame) ->
                frame == 0
                    ? 0
                    : scene(
                        x % viewWidth + (x >= viewWidth || y >= viewHeight ? 5 : 0),
                        y % viewHeight));
    assertThat(played.frames()).hasSize(10);
    assertThat(played.source().width()).isEqualTo(viewWidth);
    assertThat(played.source().height()).isEqualTo(viewHeight);
    assertThat(played.grey(9, 159, 119)).isEqualTo(scene(159, 119));
    assertThat(played.notes()).singleElement().asString().contains("stereo", half);
  }

  @Test
  void unsqueezesTheHalfOfATelevisionFrame() throws IOException {
    Played played = play(320, 180, (x, y, frame) -> scene(x % 160, y / 2));
    assertThat(played.source().height()).isEqualTo(90);
    assertThat(played.grey(0, 100, 80)).isCloseTo(scene(100, 80), within(1));
  }

  @Test
  void leavesOneViewAloneThoughItRepeatsItself() throws IOException {
    Media.Levels plain = (x, y, frame) -> scene(x, y);
    Media.Levels stripes = (x, y, frame) -> scene(0, y);
    Media.Levels tiles = (x, y, frame) -> scene(x % 16, y % 16);
    Media.Levels briefly = (x, y, frame) -> scene(frame == 0 ? x % 160 : x, y);
    for (Media.Levels levels : new Media.Levels[] {plain, stripes, tiles, briefly}) {
      Played played = play(320, 128, levels);
      assertThat(played.frames().get(0).picture().grey()).hasSize(320 * 128);
      assertThat(played.notes()).isEmpty();
    }
  }

  @Test
  void namesAPanoramaThatWrapsAround() throws IOException {
    assertThat(
            play(300, 150, (x, y, frame) -> scene((x + 3) % 300, y) + (x * 7 + y * 13) % 5).notes())
        .singleElement()
        .asString()
        .contains("360-degree");
    assertThat(play(300, 150, (x, y, frame) -> scene(x, y) + (x * 7 + y * 13) % 5).notes())
        .isEmpty();
  }
}
