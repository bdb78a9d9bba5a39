package org.semidense.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.semidense.core.testing.SharedData;
import org.semidense.media.Media.Played;

class FolderSourceTest {
  @TempDir Path folder;

  private static List<Integer> levels(Played played) {
    return IntStream.range(0, played.frames().size()).mapToObj(i -> played.grey(i, 9, 9)).toList();
  }

  @Test
  void takesImagesInNaturalOrderAmongStrayFiles() throws IOException {
    Media.image(folder.resolve("img10.png"), 50);
    Media.image(folder.resolve("IMG2.PNG"), 40);
    Media.image(folder.resolve("img01.bmp"), 30);
    Media.image(folder.resolve("img11%d.tiff"), 60);
    Media.image(folder.resolve("mask.png"), 255);
    Media.image(folder.resolve("zz9.png"), 20, 20, (x, y, f) -> 99);
    for (String stray : List.of("Thumbs.db", "._img1.png", "notes.txt", "img0.png")) {
      Files.writeString(folder.resolve(stray), "stray");
    }
    Played played = Media.play(folder);
    assertThat(levels(played)).containsExactly(30, 40, 50, 60);
    assertThat(played.stamps()[1] - played.stamps()[0]).isCloseTo(1 / 30.0, within(1e-12));
    assertThat(String.join("\n", played.notes()))
        .contains("30 frames a second", "mask.png", "img0.png", "zz9.png is 20x20");
  }

  @ParameterizedTest
  @CsvSource({
    "9.5, 10.25, 9.5",
    "1305031102.9, 1305031102.95, 1305031102.9",
    "1403636579763555584, 1403636579813555456, 1403636579.763555584",
    "cam_1403636579763, cam_1403636579813, 1403636579.763",
    "000007, 000008, 0",
    "20240131120000, 20240131120001, 0"
  })
  void takesStampsFromNamesThatAreStamps(String first, String second, double stamp)
      throws IOException {
    Media.image(folder.resolve(first + ".png"), 30);
    Media.image(folder.resolve(second + ".png"), 40);
    Played played = Media.play(folder);
    assertThat(levels(played)).containsExactly(30, 40);
    assertThat(played.stamps()[0]).isEqualTo(stamp);
    assertThat(Media.play(folder, SourceOptions.defaults().withRate(4).withRange(0.1, 9)).stamps())
        .containsExactly(0.25);
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 12, 16})
  void stretchesDeepGreyOverTheBitsInUse(int bits) throws IOException {
    Media.image(folder.resolve("1.png"), 70 << (bits - 8));
    Media.image(folder.resolve("2.png"), 200 << (bits - 8));
    assertThat(levels(Media.play(folder))).containsExactly(70, 200);
  }

  /** A TIFF directory with one entry, the orientation. */
  private static byte[] exif(int orientation) {
    ByteBuffer tiff = ByteBuffer.allocate(26).putInt(0x4d4d002a).putInt(8).putShort((short) 1);
    return tiff.putInt(0x01120003).putInt(1).putShort((short) orientation).array();
  }

  private static void insert(Path file, int at, byte[] piece) throws IOException {
    byte[] old = Files.readAllBytes(file);
    ByteBuffer joined = ByteBuffer.allocate(old.length + piece.length);
    Files.write(file, joined.put(old, 0, at).put(piece).put(old, at, old.length - at).array());
  }

  /** The stored top left corner is bright, and belongs at (x, y). */
  @ParameterizedTest
  @CsvSource({
    "1,64,4,4",
    "2,64,60,4",
    "3,64,60,44",
    "4,64,4,44",
    "5,48,4,4",
    "6,48,44,4",
    "7,48,44,60",
    "8,48,4,60"
  })
  void followsExifOrientation(int code, int width, int x, int y) throws IOException {
    Media.Levels corner = (u, v, f) -> u < 16 && v < 16 ? 200 : 50;
    ByteBuffer segment =
        ByteBuffer.allocate(36)
            .putInt(0xffe10022)
            .put("Exif\0\0".getBytes(StandardCharsets.US_ASCII));
    insert(
        Media.image(folder.resolve("1.jpg"), 64, 48, corner), 2, segment.put(exif(code)).array());
    ByteBuffer chunk =
        ByteBuffer.allocate(38)
            .putInt(26)
            .put("eXIf".getBytes(StandardCharsets.US_ASCII))
            .put(exif(code));
    CRC32 crc = new CRC32();
    crc.update(chunk.array(), 4, 30);
    insert(
        Media.image(folder.resolve("2.png"), 64, 48, corner),
        33,
        chunk.putInt((int) crc.getValue()).array());
    Played played = Media.play(folder);
    assertThat(played.source().width()).isEqualTo(width);
    assertThat(played.grey(0, x, y)).isCloseTo(200, within(3));
    assertThat(played.grey(1, x, y)).isEqualTo(200);
  }

  @Test
  void refusesAHugeImageByItsHeader() throws IOException {
    Path file = Media.image(folder.resolve("1.png"), 99);
    Files.write(
        file,
        ByteBuffer.wrap(Files.readAllBytes(file)).putInt(16, 16000).putInt(20, 16000).array());
    assertThatThrownBy(() -> Media.play(folder)).hasMessageContainingAll("16000x16000", "8192");
  }

  @Test
  void readsAKittiSequenceWithTheCalibrationOfItsCamera() throws IOException {
    Media.image(folder.resolve("image_2/000001.png"), 30);
    Media.image(folder.resolve("image_2/000002.png"), 40);
    Files.writeString(folder.resolve("times.txt"), "0\n1,5e-01\n0,25\n");
    Files.writeString(
        folder.resolve("calib.txt"),
        "P0: 50 0 32 0 0 50 24 0 0 0 1 0\nP2: 60 0 32 0 0 60 24 0 0 0 1 0");
    for (Path input : List.of(folder, folder.resolve("image_2"))) {
      Played played = Media.play(input);
      assertThat(played.stamps()).containsExactly(0.15, 0.25);
      assertThat(played.source().camera().orElseThrow().pinhole().fx()).isEqualTo(60);
    }
  }

  @Test
  void readsARawKittiDrive() throws IOException {
    Media.image(folder.resolve("drive/image_00/data/0000000000.png"), 30);
    Files.writeString(
        folder.resolve("drive/image_00/timestamps.txt"), "2011-09-26 13:02:25.964389445\n");
    Files.writeString(
        folder.resolve("calib_cam_to_cam.txt"),
        "calib_time: 09-Jan-2012 13:57:47\nS_rect_00: 64 48\nP_rect_00: 50 0 32 0 0 50 24 0 0 0 1 0");
    Played played = Media.play(folder.resolve("drive"));
    assertThat(played.stamps()).containsExactly(1317042145.964389445);
    assertThat(played.source().camera().orElseThrow().pinhole().fx()).isEqualTo(50);
  }

  @Test
  void namesTheLineWhereAListGoesBackInTime() throws IOException {
    Media.image(folder.resolve("rgb/a.png"), 30);
    Files.writeString(folder.resolve("rgb.txt"), "# stamp name\n2.5 rgb/a.png\n1.5 rgb/a.png\n");
    assertThatThrownBy(() -> Media.play(folder)).hasMessageContaining("rgb.txt, line 3");
  }

  @ParameterizedTest
  @CsvSource({
    "tum, 1305031102.211214, 0",
    "euroc, 1403636584.813555456, 458.654",
    "kitti, 0.1038752, 707.0912"
  })
  void readsTheDataSetsLayouts(String name, double secondStamp, double focal) {
    Played played = Media.play(SharedData.resolve("layouts/" + name));
    assertThat(played.frames()).hasSize(6);
    assertThat(played.stamps()[1]).isEqualTo(secondStamp);
    assertThat(played.source().camera().map(camera -> camera.pinhole().fx()).orElse(0.0))
        .isEqualTo(focal);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-0.5/.25",
        "time/-5,0e-1/0,25",
        "-0,5 /0,25 # last",
        "frame,time/0,-0.5/1,0.25",
        "0;-0,5/1;0,25",
        "0 -0.5 20/1 0.25 20",
        "\"-0,5\"/\"0,25\""
      })
  void readsEverySpellingOfAListOfStamps(String rows) throws IOException {
    Media.image(folder.resolve("0.png"), 30);
    Media.image(folder.resolve("1.png"), 40);
    Files.writeString(folder.resolve("times.txt"), rows.replace('/', '\n'));
    assertThat(Media.play(folder).stamps()).containsExactly(-0.5, 0.25);
  }

  @Test
  void aFoundCalibrationOfAnotherShapeIsNotBlamedOnAFlag() throws IOException {
    Media.image(folder.resolve("0.png"), 30);
    Files.writeString(folder.resolve("camera.txt"), "1 PINHOLE 100 100 90 90 50 50");
    assertThatThrownBy(Media.play(folder).source()::camera)
        .hasMessageContainingAll("another shape", "give --calib or --fov")
        .hasMessageNotContaining("leave out");
  }

  @Test
  void keepsPhotographsWhosePhoneGuessedAnotherWayUp() throws IOException {
    int[] codes = {6, 1, 6, 3, 6, 8};
    for (int i = 0; i < codes.length; i++) {
      ByteBuffer segment =
          ByteBuffer.allocate(36)
              .putInt(0xffe10022)
              .put("Exif\0\0".getBytes(StandardCharsets.US_ASCII));
      insert(
          Media.image(folder.resolve(i + ".jpg"), 64, 48, (u, v, f) -> u < 16 && v < 16 ? 200 : 50),
          2,
          segment.put(exif(codes[(i + 1) % 6])).array());
    }
    Played played = Media.play(folder);
    assertThat(played.frames()).hasSize(6);
    for (int i = 0; i < codes.length; i++) {
      assertThat(played.grey(i, 44, 4)).isCloseTo(200, within(3));
    }
  }

  /** The file has 3x2 flat tiles of 64 pixels, cropped to 170x100 and turned clockwise. */
  @Test
  void putsTogetherATiledHeicAndSurvivesAMangledOne() throws IOException {
    byte[] heic;
    try (InputStream in = Objects.requireNonNull(getClass().getResourceAsStream("tiled.heic"))) {
      heic = in.readAllBytes();
    }
    Files.write(folder.resolve("IMG_1.HEIC"), heic);
    Played played = Media.play(folder);
    assertThat(played.source().width()).isEqualTo(100);
    assertThat(played.source().height()).isEqualTo(170);
    int[] tiles = {40, 90, 140, 190, 240, 20};
    for (int y = 0; y < 100; y++) {
      for (int x = 0; x < 170; x++) {
        assertThat(played.grey(0, 99 - y, x)).isCloseTo(tiles[y / 64 * 3 + x / 64], within(2));
      }
    }
    Random random = new Random(1);
    for (int i = 2; i < 200; i++) {
      byte[] mangled = heic.clone();
      mangled[random.nextInt(heic.length)] = (byte) random.nextInt();
      Files.write(folder.resolve("IMG_" + i + ".HEIC"), mangled);
    }
    assertThat(Media.play(folder).frames().size()).isBetween(20, 198);
  }
}
