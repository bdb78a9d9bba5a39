package org.semidense.formats.output;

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
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.testing.Scene;
import org.semidense.formats.mapfile.SampleMaps;
import org.semidense.formats.text.Decimals;

class ExportTest {
  private static final MapSnapshot SCENE = SampleMaps.scene();

  @TempDir Path folder;

  @Test
  void colmapsPointsProjectOntoTheirObservations() throws IOException {
    ColmapExport.write(SCENE, folder, new SafeWriter(List.of(), note -> {}));
    double[] camera = rows("cameras.txt").get(0);
    assertThat(camera).endsWith(160, 120);
    List<double[]> images = rows("images.txt");
    List<double[]> points = rows("points3D.txt");
    assertThat(points).hasSizeGreaterThan(500);
    for (double[] point : points) {
      assertThat(point.length).isGreaterThanOrEqualTo(12);
      for (int i = 8; i < point.length; i += 2) {
        double[] pose = images.get(2 * (int) point[i] - 2);
        double[] observed = images.get(2 * (int) point[i] - 1);
        int at = 3 * (int) point[i + 1];
        SO3 rotation = new SO3(pose[2], pose[3], pose[4], pose[1]);
        Vec3 seen = new SE3(rotation, Vec3.of(pose, 5)).apply(Vec3.of(point, 1));
        assertThat(observed[at + 2]).isEqualTo(point[0]);
        assertThat(camera[4] * seen.x() / seen.z() + camera[6])
            .isCloseTo(observed[at], within(0.501));
        assertThat(camera[5] * seen.y() / seen.z() + camera[7])
            .isCloseTo(observed[at + 1], within(0.501));
      }
    }
    BufferedImage image = ImageIO.read(folder.resolve("images/000002.png").toFile());
    assertThat(image.getRGB(200, 31) & 0xffffff).isEqualTo(SCENE.keyframe(2).image().rgb(200, 31));
  }

  @Test
  void depthMapsHoldTheScenesDepthsFromTheBottomRowUp() throws IOException {
    DepthExport.write(SCENE, folder, new SafeWriter(List.of(), note -> {}));
    byte[] bytes = Files.readAllBytes(folder.resolve("000001.pfm"));
    byte[] header = "Pf\n320 240\n-1.0\n".getBytes(StandardCharsets.US_ASCII);
    assertThat(Arrays.copyOf(bytes, header.length)).isEqualTo(header);
    ByteBuffer values =
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(header.length);
    SE3 pose = SCENE.keyframe(1).worldFromKeyframe().rigid();
    int known = 0;
    for (int at = 0; values.hasRemaining(); at++) {
      double depth = values.getFloat();
      if (depth != 0) {
        known++;
        assertThat(depth)
            .isCloseTo(Scene.depth(Scene.CAMERA, pose, at % 320, 239 - at / 320), within(1e-3));
      }
    }
    assertThat(known).isPositive().isEqualTo(SCENE.keyframe(1).depth().reliableCount());
    assertThat(Files.readAllLines(folder.resolve("depths.txt")).get(2))
        .startsWith("000001 0 228.5")
        .contains(" 159.5 119.5 1.000000 0.000000000 -0.100000000 ");
  }

  /** Words become NaN. */
  private List<double[]> rows(String name) throws IOException {
    return Files.readAllLines(folder.resolve("sparse/0").resolve(name)).stream()
        .filter(line -> !line.startsWith("#"))
        .map(line -> Arrays.stream(line.split(" ")).mapToDouble(Decimals::parse).toArray())
        .toList();
  }

  @Test
  void aFolderOfFramesIsRefusedAndAnEarlierExportIsNot() throws IOException {
    SafeWriter writer = new SafeWriter(List.of(), note -> {});
    Path images = Files.createDirectory(folder.resolve("images"));
    Path frame = Files.writeString(images.resolve("000002.png"), "a frame");

    assertThatThrownBy(() -> ColmapExport.write(SCENE, folder, writer))
        .hasMessageContaining("000002.png");
    assertThatThrownBy(() -> DepthExport.write(SCENE, images, writer))
        .hasMessageContaining("000002.png");
    assertThat(images.toFile().list()).containsExactly("000002.png");

    Files.delete(frame);
    ColmapExport.write(SCENE, folder, writer);
    Files.delete(images.resolve(Ledger.NAME));
    ColmapExport.write(SCENE, folder, writer);
    assertThat(images.toFile().list()).hasSize(3);
  }
}
