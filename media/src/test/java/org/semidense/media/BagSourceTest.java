package org.semidense.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.image.Picture;
import org.semidense.core.testing.SharedData;
import org.semidense.formats.BadInputException;
import org.semidense.media.Media.Played;
import org.semidense.trajectory.imu.ImuSamples;

class BagSourceTest {
  private static final int FRAMES = 12;

  @TempDir Path folder;

  static Stream<String> kinds() {
    return Stream.of(
        "ros1", "ros1-bz2", "ros1-lz4", "mcap", "mcap-lz4", "mcap-zstd", "db3", "db3-zstd");
  }

  private static RosMessage grey(String topic, int frame) {
    byte[] pixels = new byte[8 * 6];
    Arrays.fill(pixels, (byte) (100 + frame));
    return RosMessage.image(topic, 50L * frame, "mono8", 8, 6, pixels);
  }

  /** A camera at 20 Hz with its depth and calibration, and an IMU at 40 Hz. */
  private static List<RosMessage> rig(int from, int to) {
    List<RosMessage> messages =
        new ArrayList<>(List.of(RosMessage.cameraInfo("/cam/camera_info", 8, 6, 10, 0)));
    for (int i = from; i < to; i++) {
      messages.add(grey("/cam/image_raw", i));
      messages.add(RosMessage.image("/cam/aligned", 50L * i, "16UC1", 2, 2, new byte[8]));
      messages.add(RosMessage.imu("/imu", 50L * i, 0.01 * i));
      messages.add(RosMessage.imu("/imu", 50L * i + 25, 0.01 * i));
    }
    return messages;
  }

  private Path bag(String kind, List<RosMessage> messages) throws IOException {
    return Bags.write(folder.resolve("bag"), kind, messages);
  }

  private static FrameSource open(Path bag, SourceOptions options) {
    return Sources.open(bag.toString(), options, note -> {});
  }

  private static SourceOptions topic(String name) {
    return SourceOptions.defaults().withChoice(InputChoice.NONE.withTopic(name));
  }

  private static void assertFrames(Played played, int first, int count) {
    assertThat(played.frames()).hasSize(count);
    for (int i = 0; i < count; i++) {
      assertThat(played.stamps()[i] - RosMessage.EPOCH).isCloseTo(0.05 * (first + i), within(1e-6));
      assertThat(played.grey(i, 7, 5)).isEqualTo(100 + first + i);
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void readsImagesCalibrationAndImuUnasked(String kind) throws IOException {
    Path bag = bag(kind, rig(0, FRAMES));
    Played played = Media.play(bag);
    assertFrames(played, 0, FRAMES);
    assertThat(played.notes()).isEmpty();
    assertThat(played.source().expectedFrames()).hasValue(FRAMES);
    try (FrameSource source = open(bag, SourceOptions.defaults())) {
      assertThat(source.camera())
          .contains(new Camera(new Pinhole(8, 6, 10, 10, 3.5, 2.5), RadialTangential.of(-0.1)));
      ImuSamples imu = source.imu().orElseThrow().samples();
      assertThat(imu.size()).isEqualTo(2 * FRAMES);
      assertThat(imu.times()[3] - RosMessage.EPOCH).isCloseTo(0.075, within(1e-6));
      assertThat(imu.gyroscope().get(3).x()).isEqualTo(0.01);
    }
    assertFrames(Media.play(bag, SourceOptions.defaults().withRange(0.1, 0.3)), 2, 4);
    assertThat(folder.toFile().list()).containsExactly("bag");
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void readsUpToACut(String kind) throws IOException {
    Path bag = bag(kind, rig(0, FRAMES));
    byte[] whole = Files.readAllBytes(bag);
    Played played = Media.play(Files.write(bag, Arrays.copyOf(whole, whole.length * 2 / 3)));
    assertThat(played.frames().size()).isBetween(FRAMES / 4, FRAMES - 1);
    assertFrames(played, 0, played.frames().size());
    assertThat(played.notes())
        .singleElement()
        .asString()
        .contains(kind.startsWith("db3") ? "damaged" : "cut short");
  }

  @Test
  void readsTheChunkThatARos1RecorderNeverClosed() throws IOException {
    Path bag = bag("ros1", IntStream.range(0, FRAMES).mapToObj(i -> grey("/image", i)).toList());
    String bytes = Files.readString(bag, StandardCharsets.ISO_8859_1);
    int index = bytes.lastIndexOf("op=\7") - 8;
    int sizes = bytes.lastIndexOf("size=") + 5;
    String died = bytes.substring(0, sizes) + "\0".repeat(8) + bytes.substring(sizes + 8, index);
    Files.writeString(
        bag,
        died.replaceFirst("(?s)index_pos=.{8}", "index_pos=" + "\0".repeat(8)),
        StandardCharsets.ISO_8859_1);
    assertFrames(Media.play(bag), 0, FRAMES);
  }

  @Test
  void readsWhatARos2RecorderLeftInItsLog() throws IOException, SQLException {
    Path bag = bag("db3", rig(0, FRAMES));
    Path died = Files.createDirectory(folder.resolve("died"));
    try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + bag)) {
      database.createStatement().executeQuery("PRAGMA journal_mode = WAL").close();
      database.createStatement().execute("DELETE FROM messages WHERE id > 21");
      Files.copy(bag, died.resolve("a.db3"));
      Files.copy(folder.resolve("bag-wal"), died.resolve("a.db3-wal"));
    }
    assertFrames(Media.play(died), 0, 5);
    assertThat(died.toFile().list()).containsExactlyInAnyOrder("a.db3", "a.db3-wal");
  }

  @ParameterizedTest
  @CsvSource({"mcap,''", "mcap,zstd", "db3,''", "db3,zstd"})
  void readsASplitFolderInOrder(String kind, String compression) throws IOException {
    for (int part = 0; part < FRAMES; part += 2) {
      Path plain = bag(kind, rig(part, part + 2));
      String name = "walk_" + part + "." + kind + (compression.isEmpty() ? "" : ".zstd");
      Files.write(folder.resolve(name), Bags.packed(compression, Files.readAllBytes(plain)));
      Files.delete(plain);
    }
    assertFrames(Media.play(folder), 0, FRAMES);
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void refusesOrReadsAMangledBagWithoutCrashing(String kind) throws IOException {
    byte[] whole = Files.readAllBytes(bag(kind, rig(0, 6)));
    Random random = new Random(1);
    int read = 0;
    for (int i = 0; i < 40; i++) {
      byte[] bytes =
          Arrays.copyOf(whole, i % 5 == 0 ? 20 + random.nextInt(whole.length) : whole.length);
      for (int change = 0; change <= i % 8; change++) {
        bytes[16 + random.nextInt(bytes.length - 16)] =
            (byte) (random.nextBoolean() ? -1 : random.nextInt());
      }
      read += BagFuzzer.read(Files.write(folder.resolve("mangled"), bytes)) ? 1 : 0;
    }
    assertThat(read).isPositive();
  }

  /**
   * Each pattern is a cell of 2x2 orange pixels: red 200, green 100 and blue 50, or 124 in grey.
   */
  @ParameterizedTest
  @CsvSource({
    "mono8, 124 124, ",
    "8UC1, 124 124, ",
    "mono16, 207 7 207 7, ",
    "rgb8, 200 100 50 200 100 50, ",
    "bgr8, 50 100 200 50 100 200, ",
    "rgba8, 200 100 50 0 200 100 50 0, ",
    "bgra8, 50 100 200 9 50 100 200 9, ",
    "rgb16, 0 200 0 100 0 50 0 200 0 100 0 50, ",
    "bayer_rggb8, 200 100, 100 50",
    "bayer_bggr8, 50 100, 100 200",
    "bayer_gbrg8, 100 50, 200 100",
    "bayer_grbg16, 0 100 0 200, 0 50 0 100",
    "yuv422, 91 123 175 123, ",
    "yuv422_yuy2, 123 91 123 175, "
  })
  void decodesEachEncodingWithPaddedRows(String encoding, String even, String odd)
      throws IOException {
    Packer data = new Packer(false);
    for (int y = 0; y < 4; y++) {
      String cell = y % 2 == 1 && odd != null ? odd : even;
      Stream.of((cell + " " + cell + " 1 2 3 4").split(" "))
          .forEach(value -> data.number(1, Integer.parseInt(value)));
    }
    Picture picture =
        Media.play(
                bag("mcap", List.of(RosMessage.image("/image", 0, encoding, 4, 4, data.bytes()))))
            .frames()
            .get(0)
            .picture();
    int[] colour =
        encoding.matches("mono.*|8UC1") ? new int[] {124, 124, 124} : new int[] {200, 100, 50};
    for (int i = 0; i < 3 * 16; i++) {
      assertThat(picture.grey()[i / 3] & 0xff).isCloseTo(124, within(1));
      assertThat(picture.rgb()[i] & 0xff).isCloseTo(colour[i % 3], within(1));
    }
  }

  @Test
  void decodesCompressedImagesAndLeavesOutABrokenOne() throws IOException {
    byte[] jpeg = Files.readAllBytes(Media.image(folder.resolve("a.jpg"), 90));
    byte[] png = Files.readAllBytes(Media.image(folder.resolve("a.png"), 140));
    Played played =
        Media.play(
            bag(
                "ros1",
                List.of(
                    RosMessage.compressed("/depth", 0, "16UC1; compressedDepth png", png),
                    RosMessage.compressed("/image", 0, "jpeg", jpeg),
                    RosMessage.compressed("/image", 50, "jpeg", Arrays.copyOf(jpeg, 10)),
                    RosMessage.compressed("/image", 100, "mono8; png compressed", png))));
    assertThat(played.grey(0, 5, 5)).isCloseTo(90, within(1));
    assertThat(played.grey(1, 5, 5)).isEqualTo(140);
    assertThat(played.notes()).singleElement().asString().contains("left out");
  }

  @Test
  void listsSeveralTopicsAndGivesEachItsOwnCalibrationAndImu() throws IOException {
    List<RosMessage> messages = rig(0, FRAMES);
    messages.addAll(
        List.of(
            grey("/cam/image_rect", 0),
            grey("/rear/image_raw", 1),
            grey("/side/image_raw", 2),
            RosMessage.cameraInfo("/rear/camera_info", 16, 12, 30, 2)));
    IntStream.range(0, 10).forEach(i -> messages.add(RosMessage.imu("/rear/imu", 10L * i, 1)));
    Path bag = bag("ros1", messages);
    assertThatThrownBy(() -> Media.play(bag))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("--topic", "/cam/image_raw  (12", "/rear/image_raw")
        .hasMessageNotContaining("aligned");
    assertThatThrownBy(() -> Media.play(bag, topic("/cam/aligned")))
        .hasMessageContaining("holds depth");
    try (FrameSource rear = open(bag, topic("rear/image_raw"));
        FrameSource rectified = open(bag, topic("/cam/image_rect"));
        FrameSource side =
            open(
                bag,
                SourceOptions.defaults()
                    .withChoice(
                        new InputChoice(
                            List.of(),
                            Optional.of("/side/image_raw"),
                            Optional.of("/rear/imu"))))) {
      assertThat(rear.camera().orElseThrow().pinhole())
          .isEqualTo(new Pinhole(8, 6, 15, 15, 3.5, 2.5));
      assertThat(rear.imu().orElseThrow().name()).startsWith("/rear/imu");
      assertThat(rectified.camera())
          .contains(new Camera(new Pinhole(8, 6, 9, 9, 3.5, 2.5), RadialTangential.NONE));
      assertThat(rectified.imu().orElseThrow().name()).startsWith("/imu");
      assertThat(side.camera()).isEmpty();
      assertThat(side.imu().orElseThrow().name()).startsWith("/rear/imu");
    }
  }

  @Test
  void takesTheRecordersTimesWhereStampsWereNeverSet() throws IOException {
    Played played =
        Media.play(
            bag(
                "mcap",
                IntStream.range(0, 3).mapToObj(i -> grey("/image", i).stamped(0)).toList()));
    assertThat(played.stamps()[2] - RosMessage.EPOCH).isCloseTo(0.13, within(1e-6));
    assertThat(played.notes()).singleElement().asString().contains("recorder's times");
  }

  @ParameterizedTest
  @CsvSource({
    "tiny_svo.bag, /camera/image_raw, 10, 752, 1",
    "tiny.bag, /dvs/image_raw, 4, 346, 2",
    "tiny.mcap, /dvs1/image_raw, 3, 346, 2",
    "spot_compressed.bag, /spot/camera/hand_color/image/compressed, 1, 640, 3"
  })
  void readsRealRecordersBags(String name, String topic, int frames, int width, int topics) {
    Path bag = SharedData.resolve("recordings/" + name);
    assertThat(Sources.pictureTopics(bag.toString(), InputChoice.NONE)).hasSize(topics);
    Played played = Media.play(bag, topic(topic));
    assertThat(played.frames()).hasSize(frames);
    assertThat(played.source().width()).isEqualTo(width);
  }

  @ParameterizedTest
  @CsvSource({"example-bz2.bag", "example-lz4.bag"})
  void unpacksARealRecordersChunks(String name) throws IOException {
    // Without the end of the index, the counts have to come from the chunks.
    byte[] whole = Files.readAllBytes(SharedData.resolve("recordings/" + name));
    Path cut = Files.write(folder.resolve(name), Arrays.copyOf(whole, whole.length - 1));
    assertThatThrownBy(() -> Media.play(cut))
        .hasMessageContainingAll("no camera images", "/tf  (2688 of");
  }
}
