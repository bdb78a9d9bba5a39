package org.semidense.formats.splat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.camera.RowDirection;
import org.semidense.core.image.GreyPicture;
import org.semidense.core.image.InputFrame;
import org.semidense.core.image.KeyframeImage;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.Landmarks;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.status.Assessment;
import org.semidense.core.status.Doubt;
import org.semidense.core.status.Trouble;
import org.semidense.core.status.Verdict;
import org.semidense.core.testing.Scene;
import org.semidense.formats.BadInputException;
import org.semidense.formats.mapfile.Provenance;
import org.semidense.formats.mapfile.SampleMaps;
import org.semidense.formats.mapfile.SavedMap;
import org.semidense.formats.output.SafeWriter;

/** Films the test scene through a poor camera, and compares the export with the ideal views. */
class SplatExportTest {
  private static final int FRAMES = 12;
  private static final double RATE = 20;
  private static final double READOUT = 0.04;
  private static final Camera CAMERA =
      new Camera(new Pinhole(160, 120, 130, 130, 86, 48), RadialTangential.of(-0.15));
  private static final Map<RowDirection, List<InputFrame>> FILMS =
      new EnumMap<>(RowDirection.class);
  private static final MapSnapshot MAP = map();

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  private record Written(Pinhole camera, List<SE3> poses) {}

  @ParameterizedTest
  @EnumSource(names = {"DOWN", "LEFT"})
  void imagesAreWhatTheirCentredCamerasWouldSee(RowDirection rows) throws IOException {
    assertThat(export(saved(MAP, READOUT), footage(film(rows), rows), 4, 1600)).isEqualTo(4);
    Pinhole camera = read().camera;
    assertThat(camera.cx()).isEqualTo((camera.width() - 1) / 2.0);
    assertThat(camera.cy()).isEqualTo((camera.height() - 1) / 2.0);
    assertThat(camera.pixels()).isGreaterThan(CAMERA.pinhole().pixels() * 8 / 10);
    assertThat(worstError()).isLessThan(2);
    assertThat(folder.resolve("masks")).doesNotExist();

    export(saved(MAP, 0), footage(film(rows), rows), 4, 1600);
    assertThat(worstError()).isGreaterThan(5);
  }

  @Test
  void aLensThatFoldsWithinThePictureLeavesNoBlackCorner() {
    Keyframe keyframe = MAP.keyframe(0);
    Camera folding = new Camera(CAMERA.pinhole(), RadialTangential.of(-0.7));
    Crop.Border border = Crop.Border.of(160, 120, null);
    Exposure exposure =
        new Exposure(
            folding,
            RowDirection.DOWN,
            time -> SE3.IDENTITY,
            new CoarseDepth(keyframe, SE3.IDENTITY));
    Pinhole camera = Crop.of(exposure, border).camera(folding.pinhole(), 1600);
    assertThat(camera.width()).isGreaterThan(100);
    assertThat(new Undistortion(exposure, camera).apply(film(RowDirection.DOWN).get(0).picture()))
        .doesNotContain(0);
  }

  @Test
  void aSmallerExportReplacesTheEarlierOne() throws IOException {
    export(saved(MAP, READOUT), footage(film(RowDirection.DOWN), RowDirection.DOWN), 5, 1600);
    export(saved(MAP, READOUT), footage(film(RowDirection.DOWN), RowDirection.DOWN), 2, 80);
    assertThat(read().camera.width()).isEqualTo(80);
    assertThat(worstError()).isLessThan(6);
    assertThat(folder.resolve("images/000001.png")).exists();
    assertThat(folder.resolve("images/000002.png")).doesNotExist();
  }

  @Test
  void blurredAndDoubtedFramesAreLeftOut() throws IOException {
    List<InputFrame> film = new ArrayList<>(film(RowDirection.DOWN));
    for (int i = 1; i < FRAMES; i += 2) {
      film.set(i, new InputFrame(i / RATE, new GreyPicture(160, 120, new byte[160 * 120])));
    }
    Verdict verdict = new Verdict(0.1, List.of(new Doubt(0, 0, 3.5 / RATE, Trouble.DARK)));
    SavedMap saved = saved(MAP, READOUT).judgedBy(map -> Optional.of(verdict));
    export(saved, footage(film, RowDirection.DOWN), 4, 1600);
    assertThat(read().poses.stream().map(pose -> Math.round(pose.translation().x() * RATE)))
        .containsExactly(4L, 6L, 8L, 10L);
    assertThat(notes).containsExactly("Left out as doubted: 4 frames.");
  }

  @Test
  void otherFootageIsRefusedBeforeAnythingIsWritten() {
    List<InputFrame> film = film(RowDirection.DOWN);
    List<InputFrame> shifted =
        IntStream.range(0, FRAMES)
            .mapToObj(i -> new InputFrame(i / RATE, film.get((i + 1) % FRAMES).picture()))
            .toList();
    Footage wider = new Footage("film", 200, 120, RowDirection.DOWN, null, film::stream);
    Map.of(
            "its frames are not those", footage(shifted, RowDirection.DOWN),
            "only 6 of the map's 12 times", footage(film.subList(0, 6), RowDirection.DOWN),
            "it is 200x120", wider)
        .forEach(
            (cause, footage) ->
                assertThatThrownBy(() -> export(saved(MAP, READOUT), footage, 4, 1600))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(cause));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void keyframesStandInForFootageAndWhatTheyIgnoredIsMasked() throws IOException {
    List<Keyframe> masked = new ArrayList<>();
    for (Keyframe keyframe : MAP.keyframes()) {
      byte[] grey = keyframe.image().grey().clone();
      Arrays.fill(grey, 230 * 320, grey.length, (byte) 0);
      masked.add(keyframe.withImage(new KeyframeImage(keyframe.camera(), grey, new byte[0])));
    }
    MapSnapshot map = new MapSnapshot(masked, MAP.edges(), MAP.frames());
    assertThat(export(saved(map, 0), null, 50, 1600)).isEqualTo(3);
    assertThat(read().camera).usingRecursiveComparison().isEqualTo(Scene.CAMERA);
    BufferedImage mask = ImageIO.read(folder.resolve("masks/000002.png").toFile());
    assertThat(mask.getRaster().getPixel(9, 229, (int[]) null)).containsExactly(255);
    assertThat(mask.getRaster().getPixel(9, 230, (int[]) null)).containsExactly(0);
    assertThat(folder.resolve("transforms.json")).content().contains("masks/000002.png");
  }

  @Test
  void bothModelsHaveTheSameCamerasAndPointsOnTheWalls() throws IOException {
    export(saved(MAP, 0), null, 50, 1600);
    String json = Files.readString(folder.resolve("transforms.json"));
    assertThat(json).contains("\"cx\": 160.0", "\"w\": 320");
    String last = json.substring(json.lastIndexOf("[[") + 2, json.lastIndexOf("]]"));
    double[] m = Stream.of(last.split("[\\[\\], ]+")).mapToDouble(Double::parseDouble).toArray();
    SE3 pose = read().poses.get(2);
    // One step up and one ahead, in each convention.
    assertThat(
            new Vec3(m[1] - m[2] + m[3], m[5] - m[6] + m[7], m[9] - m[10] + m[11])
                .distanceTo(pose.apply(new Vec3(0, -1, 1))))
        .isLessThan(1e-9);

    ByteBuffer points = bytes("points3D.bin");
    long count = points.getLong();
    assertThat(count).isGreaterThan(5000);
    assertThat(points.remaining()).isEqualTo(51 * count);
    assertThat(Files.readString(folder.resolve("points.ply"), StandardCharsets.ISO_8859_1))
        .contains("element vertex " + count + "\n");
    points.getLong();
    Vec3 point = new Vec3(points.getDouble(), points.getDouble(), points.getDouble());
    assertThat(Scene.depth(Scene.CAMERA, pose(0), Scene.CAMERA.u(point), Scene.CAMERA.v(point)))
        .isCloseTo(point.z(), within(0.01));
  }

  private static SE3 pose(double seconds) {
    return new SE3(SO3.exp(0.3 * seconds * seconds, 0.7 * seconds, 0), new Vec3(seconds, 0, 0));
  }

  private static MapSnapshot map() {
    List<Keyframe> keyframes = new ArrayList<>();
    List<PosedFrame> frames = new ArrayList<>();
    for (int i = 0; i < FRAMES; i++) {
      Sim3 host = pose(i / 4 * 4 / RATE).toSim3().times(Sim3.scaling(2));
      if (i % 4 == 0) {
        Keyframe seen = Scene.keyframe(i / 4, host);
        keyframes.add(
            new Keyframe(
                i / 4,
                0,
                0,
                i / RATE,
                host,
                SE3.IDENTITY,
                seen.image(),
                seen.depth(),
                Landmarks.NONE));
      }
      frames.add(
          new PosedFrame(0, i / RATE, i / 4, host.inverse().times(pose(i / RATE)).rigid(), 1));
    }
    return new MapSnapshot(keyframes, SampleMaps.scene().edges(), frames);
  }

  private static List<InputFrame> film(RowDirection rows) {
    return FILMS.computeIfAbsent(
        rows, way -> IntStream.range(0, FRAMES).mapToObj(i -> frame(i / RATE, way)).toList());
  }

  private static InputFrame frame(double stamp, RowDirection rows) {
    byte[] grey = new byte[160 * 120];
    double[] xy = new double[2];
    for (int y = 0; y < 120; y++) {
      for (int x = 0; x < 160; x++) {
        SE3 pose =
            pose(stamp + READOUT * (rows == RowDirection.DOWN ? y / 119.0 - 0.5 : 0.5 - x / 159.0));
        Vec3 bent = CAMERA.pinhole().ray(x, y);
        CAMERA.lens().undistort(bent.x(), bent.y(), xy);
        double depth = Scene.depth(new Pinhole(1, 1, 1, 1, 0, 0), pose, xy[0], xy[1]);
        grey[y * 160 + x] =
            (byte) Math.round(Scene.brightness(pose.apply(new Vec3(xy[0], xy[1], 1).times(depth))));
      }
    }
    return new InputFrame(stamp, new GreyPicture(160, 120, grey));
  }

  private static Footage footage(List<InputFrame> film, RowDirection rows) {
    return new Footage("film", 160, 120, rows, null, film::stream);
  }

  private static SavedMap saved(MapSnapshot map, double readout) {
    return new SavedMap(map, CAMERA, readout, Assessment.NONE, Provenance.NONE);
  }

  private int export(SavedMap saved, @Nullable Footage footage, int count, int side) {
    Progress progress =
        new Progress() {
          @Override
          public void show(String step, int done, int total) {
            assertThat(done).isBetween(1, total);
          }

          @Override
          public void note(String text) {
            notes.add(text);
          }
        };
    return new SplatExport(OptionalInt.of(count), side)
        .write(saved, footage, folder, new SafeWriter(List.of(), notes::add), progress);
  }

  /** The highest of the images' mean differences from the ideal view, in grey levels. */
  private double worstError() throws IOException {
    Written model = read();
    double worst = 0;
    for (int i = 0; i < model.poses.size(); i++) {
      BufferedImage image = ImageIO.read(folder.resolve("images/00000" + i + ".png").toFile());
      float[] ideal = Scene.view(model.camera, model.poses.get(i)).pixels();
      int width = model.camera.width();
      double sum = 0;
      for (int at = 0; at < ideal.length; at++) {
        sum += Math.abs((image.getRGB(at % width, at / width) & 0xff) - ideal[at]);
      }
      worst = Math.max(worst, sum / ideal.length);
    }
    return worst;
  }

  private Written read() throws IOException {
    ByteBuffer in = bytes("cameras.bin");
    assertThat(new long[] {in.getLong(), in.getInt(), in.getInt()}).containsExactly(1, 1, 1);
    Pinhole camera =
        new Pinhole(
            (int) in.getLong(),
            (int) in.getLong(),
            in.getDouble(),
            in.getDouble(),
            in.getDouble() - 0.5,
            in.getDouble() - 0.5);
    in = bytes("images.bin");
    List<SE3> poses = new ArrayList<>();
    for (long left = in.getLong(); left > 0; left--) {
      assertThat(in.getInt()).isEqualTo(poses.size() + 1);
      double w = in.getDouble();
      SO3 turn = new SO3(in.getDouble(), in.getDouble(), in.getDouble(), w);
      poses.add(new SE3(turn, new Vec3(in.getDouble(), in.getDouble(), in.getDouble())).inverse());
      in.position(in.position() + Integer.BYTES + "000000.png".length() + 1 + Long.BYTES);
    }
    assertThat(in.hasRemaining()).isFalse();
    return new Written(camera, poses);
  }

  private ByteBuffer bytes(String name) throws IOException {
    return ByteBuffer.wrap(Files.readAllBytes(folder.resolve("sparse/0").resolve(name)))
        .order(ByteOrder.LITTLE_ENDIAN);
  }
}
