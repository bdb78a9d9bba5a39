package org.semidense.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.semidense.core.camera.RowDirection;
import org.semidense.core.image.Image;
import org.semidense.core.image.Picture;
import org.semidense.core.testing.SharedData;
import org.semidense.formats.BadInputException;
import org.semidense.media.Media.Played;

class VideoSourceTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "C420jpeg, 0, 130, 255",
    "C420p10, 0, 130, 255",
    "C420jpeg XCOLORRANGE=FULL, 16, 128, 235"
  })
  void givesFullRangeGreyAtAnOddSize(String tags, int black, int middle, int white)
      throws IOException {
    int[] levels = {16, 128, 235};
    Played played =
        Media.play(
            Media.raw(
                folder.resolve("a b%d.y4m"),
                33,
                17,
                tags,
                2,
                (x, y, f) -> levels[(x + y + f) % 3]));
    assertThat(List.of(played.grey(0, 32, 16), played.grey(0, 1, 0), played.grey(1, 1, 0)))
        .containsExactly(black, middle, white);
    assertThat(played.frames().get(0).picture().rgb())
        .hasSize(3 * 33 * 17)
        .startsWith(black, black, black, middle);
    assertThat(played.stamps()).containsExactly(0, 0.1);
    assertThat(played.notes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"C420jpeg, 2", "C420p10, 4", "C420jpeg XCOLORRANGE=FULL, 3"})
  void shrinksToTheMeansOfItsWholeFrames(String tags, int block) throws IOException {
    Path file =
        Media.raw(
            folder.resolve("v.y4m"), 47, 29, tags, 2, (x, y, f) -> 16 + (7 * x + y * y) % 220);
    assertShrinks(file, block);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 90, 180, 270})
  void shrinksTurnedFramesWithTheirColour(int degrees) throws IOException {
    assertShrinks(
        Media.encoded(
            folder.resolve("v.mp4"), IntStream.range(0, 2), it -> it.setDisplayRotation(degrees)),
        2);
  }

  private static void assertShrinks(Path file, int block) {
    Picture whole = Media.play(file).frames().get(1).picture();
    Image means = Image.ofBlockMeans(whole.width(), whole.height(), whole.grey(), block);
    try (FrameSource source = Sources.open(file.toString(), SourceOptions.defaults(), note -> {})) {
      source.allowShrinking(block);
      source.next();
      Picture small = Objects.requireNonNull(source.next()).picture();
      assertThat(List.of(small.width(), small.height()))
          .containsExactly(means.width(), means.height());
      assertThat(Image.fromBytes(small.width(), small.height(), small.grey()).pixels())
          .containsExactly(means.pixels(), within(1f));
      for (int x : new int[] {0, small.width() - 1}) {
        for (int y : new int[] {0, small.height() - 1}) {
          assertThat(redness(small, x, y))
              .isCloseTo(redness(whole, block * x, block * y), within(4));
        }
      }
    }
  }

  private static int redness(Picture picture, int x, int y) {
    int rgb = picture.colours().applyAsInt(x, y);
    return (rgb >> 16) - (rgb & 0xff);
  }

  @Test
  void makesPixelsSquare() throws IOException {
    Played played =
        Media.play(
            Media.raw(
                folder.resolve("v.y4m"),
                48,
                48,
                "A4:3 XCOLORRANGE=FULL",
                1,
                (x, y, f) -> 20 + 4 * x));
    assertThat(played.source().width()).isEqualTo(64);
    // The centre of pixel 30 lies at (30 + 0.5) * 3 / 4 - 0.5 of the stored ones.
    assertThat((double) played.grey(0, 30, 9)).isCloseTo(20 + 4 * 22.375, within(1.0));
  }

  @ParameterizedTest
  @CsvSource({"It, 0", "Ib, 1"})
  void keepsTheEarlierField(String order, int parity) throws IOException {
    Path file =
        Media.raw(
            folder.resolve("v.y4m"),
            32,
            31,
            order + " XCOLORRANGE=FULL",
            1,
            (x, y, f) -> y % 2 == parity ? 50 + 3 * y : 250);
    Played played = Media.play(file);
    for (int y = 3; y < 27; y++) {
      assertThat(played.grey(0, 5, y)).isEqualTo(50 + 3 * y);
    }
  }

  /** The angle is counter-clockwise, and takes the red corner from the top left to (x, y). */
  @ParameterizedTest
  @CsvSource({
    "0, 64, 4, 4, DOWN",
    "90, 48, 4, 60, RIGHT",
    "180, 64, 60, 44, UP",
    "-90, 48, 44, 4, LEFT"
  })
  void standsARotatedVideoUpright(double angle, int width, int x, int y, RowDirection rows)
      throws IOException {
    Played played =
        Media.play(
            Media.encoded(
                folder.resolve("v.mov"), IntStream.range(0, 2), r -> r.setDisplayRotation(angle)));
    assertThat(played.source().width()).isEqualTo(width);
    assertThat(played.source().rowDirection()).isEqualTo(rows);
    byte[] rgb = played.frames().get(1).picture().rgb();
    for (int channel = 0; channel < 3; channel++) {
      assertThat(rgb[3 * (y * width + x) + channel] & 0xff)
          .isCloseTo(channel == 0 ? 220 : 30, within(5));
    }
  }

  @Test
  void standsPhoneVideosUpright() {
    for (int angle : new int[] {0, 90, 180, 270}) {
      Played played = Media.play(SharedData.resolve("videos/rotation-" + angle + ".mov"));
      assertThat(played.source().width()).isEqualTo(angle % 180 == 0 ? 568 : 320);
      assertThat(played.frames()).hasSize(3);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"v.mp4", "v.mkv", "v.ts"})
  void countsVariableStampsFromTheFirstFrame(String name) throws IOException {
    Played played =
        Media.play(Media.encoded(folder.resolve(name), IntStream.of(4, 5, 8, 9, 30), r -> {}));
    assertThat(played.stamps())
        .containsExactly(new double[] {0, 0.05, 0.2, 0.25, 1.3}, within(1e-9));
    assertThat(played.notes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"v.mp4", "v.mkv", "v.ts", "v.avi"})
  void givesTheSameFramesInARange(String name) throws IOException {
    Path file =
        Media.encoded(folder.resolve(name), IntStream.range(0, 100), r -> r.setMaxBFrames(2));
    Played whole = Media.play(file);
    Played part = Media.play(file, SourceOptions.defaults().withRange(3.25, 4));
    assertThat(whole.frames()).hasSize(100);
    assertThat(part.stamps()).containsExactly(Arrays.copyOfRange(whole.stamps(), 65, 80));
    assertThat(part.frames().get(0).picture().grey())
        .isEqualTo(whole.frames().get(65).picture().grey());
    assertThat(part.notes()).isEmpty();
    assertThatThrownBy(() -> Media.play(file, SourceOptions.defaults().withRange(6, 7)))
        .hasMessageContainingAll("6.0 s to 7.0 s", "earlier --start");
  }

  @ParameterizedTest
  @ValueSource(strings = {"v.mp4", "v.mkv"})
  void readsACutFileAsFarAsItGoes(String name) throws IOException {
    Path file =
        Media.encoded(
            folder.resolve(name),
            IntStream.range(0, 100),
            r -> r.setOption("movflags", "faststart"));
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) * 2 / 3));
    Played played = Media.play(file);
    assertThat(played.frames()).hasSizeBetween(30, 80);
    assertThat(played.notes()).anyMatch(note -> note.contains("cut"));
  }

  @Test
  void keepsStampsRising() {
    RisingStamps stamps = new RisingStamps(1);
    double[] mended =
        Arrays.stream(new double[] {5, 6, 6, 8, 10, Double.NaN, 0, 2}).map(stamps::next).toArray();
    assertThat(mended).containsExactly(0, 1, 1.25, 3, 5, 7, 8, 10);
  }

  @Test
  void masksBlackBarsAfterAFade() throws IOException {
    Path file =
        Media.raw(
            folder.resolve("v.y4m"),
            64,
            48,
            "",
            12,
            (x, y, f) -> y < 8 || y >= 42 ? 16 : 16 + f * (10 + x / 8));
    Played played = Media.play(file);
    byte[] mask = played.source().mask();
    assertThat(played.frames()).hasSize(12);
    assertThat(IntStream.range(0, 48).filter(y -> mask[y * 64] != 0 && mask[y * 64 + 63] != 0))
        .isEqualTo(IntStream.range(10, 40).boxed().toList());
    assertThat(played.notes()).singleElement().asString().contains("8 above and 6 below");
  }

  @Test
  void takesNeitherAFadeNorADarkEdgeForABar() throws IOException {
    assertThat(
            Media.play(Media.raw(folder.resolve("a.y4m"), 64, 48, "", 12, (x, y, f) -> 16 + 10 * f))
                .source()
                .mask())
        .isNull();
    assertThat(
            Media.play(Media.raw(folder.resolve("b.y4m"), 64, 48, "", 3, (x, y, f) -> 16 + y))
                .source()
                .mask())
        .isNull();
  }

  @Test
  void scalesAPaintedMask() throws IOException {
    Path video = Media.raw(folder.resolve("v.y4m"), 64, 48, "", 1, (x, y, f) -> 99);
    Path half = Media.image(folder.resolve("half.png"), 32, 24, (x, y, f) -> x < 5 ? 0 : 1);
    byte[] mask = Media.play(video, Media.masked(half)).source().mask();
    assertThat(Arrays.copyOfRange(mask, 64 + 8, 64 + 12)).containsExactly(0, 0, 1, 1);
    Path square = Media.image(folder.resolve("square.png"), 32, 32, (x, y, f) -> 255);
    assertThatThrownBy(() -> Media.play(video, Media.masked(square)))
        .hasMessageContainingAll("32x32", "64x48");
  }

  @Test
  void readsAFocalLengthFromTheMetadata() throws IOException {
    Path file =
        Media.encoded(
            folder.resolve("v.mov"),
            IntStream.of(0),
            recorder -> {
              recorder.setOption("movflags", "use_metadata_tags");
              recorder.setMetadata("com.apple.quicktime.camera.focal_length.35mm_equivalent", "26");
            });
    assertThat(Media.play(file).source().focalHint()).hasValueCloseTo(48.1, within(0.1));
  }

  @Test
  void refusesWhatIsNoVideoWithTheCause() throws IOException {
    Map.of(
            folder.resolve("none.mp4"),
            "does not exist",
            Files.createFile(folder.resolve("empty.mp4")),
            "is empty",
            Files.writeString(folder.resolve("text.mp4"), "Hello\n".repeat(500)),
            "not a video",
            Files.writeString(folder.resolve("notes.txt"), "Hello\n".repeat(500)),
            "not a video",
            Media.raw(folder.resolve("huge.y4m"), 16000, 16000, "", 0, (x, y, f) -> 0),
            "16000x16000",
            Media.image(folder.resolve("one.png"), 99),
            "single image",
            "",
            "name is empty",
            "webcam:987",
            "There is no webcam:987",
            "webcam:front",
            "webcam:0")
        .forEach(
            (input, cause) ->
                assertThatThrownBy(() -> Media.play(input))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(cause));
  }

  @Test
  void opensNoAddressThatAFileNames() throws IOException {
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      String url = "http://127.0.0.1:" + listener.getLocalPort() + "/a.ts";
      for (String text :
          List.of(
              "#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\n" + url + "\n#EXT-X-ENDLIST\n",
              "ffconcat version 1.0\nfile '" + url + "'\n")) {
        for (String name : List.of("list.m3u8", "list.mp4")) {
          Path file = Files.writeString(folder.resolve(name), text);
          assertThatThrownBy(() -> Media.play(file)).isInstanceOf(BadInputException.class);
        }
      }
      listener.setSoTimeout(50);
      assertThatThrownBy(listener::accept).isInstanceOf(SocketTimeoutException.class);
    }
  }
}
