package org.semidense.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.semidense.app.demo.Clips;
import org.semidense.core.image.InputFrame;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.trajectory.evaluation.Trajectory;

@Timeout(600)
class MapperTest {
  private static final CameraModel CAMERA = CameraModel.fieldOfView(320, 240, 70);

  @Test
  void mapsFramesFromAnArrayThatIsReused(@TempDir Path out) throws IOException {
    SceneMap map;
    try (Mapper mapper = Mapper.builder(CAMERA).start()) {
      assertThat(mapper.latestPose()).isEmpty();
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

    List<Pose> poses = map.trajectory();
    Trajectory path =
        Trajectory.of(
            poses.stream().mapToDouble(Pose::timestamp).toArray(),
            poses.stream().map(MapperTest::rigid).toList());
    assertThat(Clips.error(path)).isLessThan(0.01);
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
  }

  private static SE3 rigid(Pose pose) {
    return new SE3(
        new SO3(pose.qx(), pose.qy(), pose.qz(), pose.qw()),
        new Vec3(pose.x(), pose.y(), pose.z()));
  }
}
