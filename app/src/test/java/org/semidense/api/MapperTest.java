package org.semidense.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.semidense.app.cli.Invocation;
import org.semidense.app.demo.Clips;
import org.semidense.app.demo.DemoSettings;
import org.semidense.app.demo.DemoSource;
import org.semidense.app.demo.Walk;
import org.semidense.core.image.InputFrame;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.formats.imu.Recording;
import org.semidense.media.Media;
import org.semidense.trajectory.evaluation.Trajectory;

@Timeout(600)
class MapperTest {
  private static final CameraModel CAMERA = CameraModel.fieldOfView(320, 240, 70);

  @Test
  void mapsFramesFromAnArrayThatIsReused(@TempDir Path out) throws IOException {
    SceneMap map;
    try (Mapper mapper = Mapper.builder(CAMERA).start()) {
      assertThat(mapper.latestPose()).isEmpty();
      assertThat(mapper.snapshot().verdict()).isEmpty();
      assertThat(mapper.snapshot().cloud().size()).isZero();
      byte[] reused = new byte[320 * 240];
      for (InputFrame frame : Clips.frames()) {
        System.arraycopy(frame.picture().grey(), 0, reused, 0, reused.length);
        mapper.pushGrey(frame.timestamp(), reused);
        Arrays.fill(reused, (byte) 0);
      }
      assertThat(mapper.latestPose()).isPresent();
      map = mapper.finish();
    }
    map.save(out);

    assertThat(Clips.error(path(map.trajectory()))).isLessThan(0.01);
    assertThat(map.verdict().orElseThrow().isGood()).isTrue();
    assertThat(map.frames())
        .hasSize(Clips.FRAMES)
        .filteredOn(frame -> frame.map().isPresent())
        .hasSameSizeAs(map.trajectory())
        .allMatch(frame -> frame.quality() > 0.5 && frame.quality() <= 1);
    assertThat(SceneMap.open(out).verdict()).isEqualTo(map.verdict());
    assertThat(SceneMap.open(out).frames()).isEqualTo(map.frames());
    assertThat(
            Files.readAllLines(out.resolve("keyframes.txt")).stream()
                .filter(line -> !line.startsWith("#")))
        .hasSameSizeAs(map.keyframes());
    byte[] ply = Files.readAllBytes(out.resolve("cloud.ply"));
    PointCloud cloud = map.cloud();
    ByteBuffer last = ByteBuffer.wrap(ply, ply.length - 15, 15).order(ByteOrder.LITTLE_ENDIAN);
    int point = cloud.size() - 1;
    assertThat(new float[] {last.getFloat(), last.getFloat(), last.getFloat()})
        .containsExactly(
            new float[] {cloud.x(point), cloud.y(point), cloud.z(point)}, within(1e-5f));
  }

  @Test
  void anUnknownCameraAndAMaskGiveTheCommandLinesBytes(@TempDir Path folder) throws IOException {
    byte[] keep = new byte[320 * 240];
    Arrays.fill(keep, 0, 320 * 200, (byte) 255);
    Path mask = Files.writeString(folder.resolve("mask.pgm"), "P5 320 240 255\n");
    Files.write(mask, keep, StandardOpenOption.APPEND);
    Path video =
        Files.move(
            Clips.walk(Files.createDirectory(folder.resolve("clip"))), folder.resolve("walk.y4m"));
    List<InputFrame> frames = Media.play(video).frames();

    CameraEstimator estimator = new CameraEstimator(320, 240, keep);
    for (InputFrame frame : frames) {
      if (estimator.pushGrey(frame.picture().grey())) {
        break;
      }
    }
    assertThat(estimator.isDetermined()).isTrue();
    map(Mapper.builder(estimator.camera()).mask(keep), frames).save(folder.resolve("api"));
    Invocation run =
        Invocation.of("run", video, "--mask", mask, "--headless", "--out", folder.resolve("cli"));

    assertThat(run.status()).as(run.err()).isZero();
    for (String name : List.of("trajectory.txt", "cloud.ply", "camera.yaml")) {
      assertThat(folder.resolve("api").resolve(name))
          .hasSameBinaryContentAs(folder.resolve("cli").resolve(name));
    }
  }

  @Test
  void aSavedMapOpensAndIsContinuedInItsOwnFrame(@TempDir Path out) {
    SceneMap first = map(Mapper.builder(CAMERA), Clips.frames());
    first.save(out);
    SceneMap opened = SceneMap.open(out);
    assertThat(opened.trajectory()).isEqualTo(first.trajectory());

    SceneMap both =
        map(
            Mapper.builder(CAMERA).continuing(opened),
            film(Clips.WALK.withFrames(7 * Clips.RATE).between(2, 7)));

    assertThat(both.trajectory()).hasSize(5 * Clips.RATE);
    assertThat(both.snapshot().maps()).hasSize(1);
    assertThat(both.keyframes().size()).isGreaterThan(first.keyframes().size());
    // One alignment has to serve both recordings.
    Stream<Pose> earlier = first.trajectory().stream().filter(pose -> pose.timestamp() < 1.9);
    assertThat(Clips.error(path(Stream.concat(earlier, both.trajectory().stream()).toList())))
        .isLessThan(0.01);
  }

  @Test
  void anImuGivesMetres(@TempDir Path out) {
    List<double[]> rows = Recording.rows(8);
    ImuLog log = ImuLog.of(columns(rows, 0, 1), columns(rows, 1, 4), columns(rows, 4, 7));
    SceneMap map =
        map(Mapper.builder(CAMERA).imu(log), film(Clips.WALK.withFrames(8 * Clips.RATE)));
    map.save(out);

    Trajectory path = path(map.trajectory());
    Vec3 way = path.pose(path.size() - 1).translation().minus(path.pose(0).translation());
    Vec3 truth =
        Walk.worldFromCamera(path.stamp(path.size() - 1))
            .translation()
            .minus(Walk.worldFromCamera(path.stamp(0)).translation());
    assertThat(way.norm() / truth.norm()).isCloseTo(1, within(0.02));
    assertThat(map.remarks()).anyMatch(line -> line.contains("in metres"));
    assertThat(out.resolve("camchain-imucam.yaml")).isNotEmptyFile();
  }

  @Test
  void anInterruptedFinishIsNoSuccess() {
    try (Mapper mapper = Mapper.builder(CAMERA).start()) {
      Clips.frames()
          .subList(0, 25)
          .forEach(frame -> mapper.pushGrey(frame.timestamp(), frame.picture().grey()));
      Thread.currentThread().interrupt();

      assertThatThrownBy(mapper::finish).hasCauseInstanceOf(InterruptedException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void refusesWhatItCannotUse() {
    byte[] black = new byte[3 * 320 * 240];
    try (Mapper mapper = Mapper.builder(CAMERA).start()) {
      assertThatThrownBy(() -> mapper.pushGrey(0, black)).hasMessageContaining("76800 bytes");
      mapper.pushRgb(1, black);
      assertThatThrownBy(() -> mapper.pushRgb(1, black)).hasMessageContaining("must rise");
      assertThatThrownBy(mapper::finish)
          .isInstanceOf(SemidenseException.class)
          .hasMessageContaining("dark");
      assertThatThrownBy(() -> mapper.pushRgb(2, black)).isInstanceOf(IllegalStateException.class);
    }
    for (double degrees : new double[] {0, 180, 430, -290, Double.NaN}) {
      assertThatThrownBy(() -> CameraModel.fieldOfView(320, 240, degrees))
          .isInstanceOf(SemidenseException.class);
    }
    assertThatThrownBy(() -> CameraModel.read(Path.of("missing.yaml"), 320, 240))
        .isInstanceOf(SemidenseException.class);
    assertThatThrownBy(() -> SceneMap.open(Path.of("missing")))
        .isInstanceOf(SemidenseException.class);
    assertThatThrownBy(() -> ImuLog.read(Path.of("missing.csv")))
        .isInstanceOf(SemidenseException.class);
    assertThatThrownBy(() -> ImuLog.of(new double[10], new double[30], new double[30]))
        .hasMessageContaining("must rise");
    assertThatThrownBy(() -> Mapper.builder(CAMERA).mask(black))
        .hasMessageContaining("76800 bytes");
  }

  private static List<InputFrame> film(DemoSettings settings) {
    return Stream.generate(new DemoSource(settings)::next).takeWhile(Objects::nonNull).toList();
  }

  private static SceneMap map(Mapper.Builder builder, List<InputFrame> frames) {
    try (Mapper mapper = builder.start()) {
      frames.forEach(frame -> mapper.pushGrey(frame.timestamp(), frame.picture().grey()));
      return mapper.finish();
    }
  }

  private static double[] columns(List<double[]> rows, int from, int to) {
    return rows.stream().flatMapToDouble(row -> Arrays.stream(row, from, to)).toArray();
  }

  private static Trajectory path(List<Pose> poses) {
    return Trajectory.of(
        poses.stream().mapToDouble(Pose::timestamp).toArray(),
        poses.stream().map(MapperTest::rigid).toList());
  }

  private static SE3 rigid(Pose pose) {
    return new SE3(
        new SO3(pose.qx(), pose.qy(), pose.qz(), pose.qw()),
        new Vec3(pose.x(), pose.y(), pose.z()));
  }
}
