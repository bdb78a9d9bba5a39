package org.semidense.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.semidense.core.camera.Camera;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.camera.RadialTangential;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.testing.SharedData;
import org.semidense.formats.calibration.Calibration;
import org.semidense.formats.calibration.Calibrations;

class CalibrateCommandTest {
  private static final Camera TRUTH =
      new Camera(new Pinhole(480, 360, 420, 420, 245, 176), RadialTangential.of(-0.15));

  @Test
  void recoversTheCameraThatRenderedTheBoard(@TempDir Path folder) throws IOException {
    render(folder, 10, 0.45);
    Path file = folder.resolve("found.yaml");
    Invocation command = calibrate(folder, "9x6", file);
    assertThat(command.status()).isZero();
    assertThat(command.err()).doesNotContain("--rate");
    Calibration found = Calibrations.read(file);
    assertThat(found.pinhole().fx()).isCloseTo(420, within(1.5));
    assertThat(found.pinhole().cx()).isCloseTo(245, within(0.4));
    assertThat(found.pinhole().cy()).isCloseTo(176, within(0.4));
    assertThat(found.distortion()[0]).isCloseTo(-0.15, within(0.01));
    assertThat(command.out()).contains("Views    10", "pixels RMS");
  }

  @Test
  void findsTheFocalLengthOfRealPhotographs(@TempDir Path folder) {
    Path file = folder.resolve("found.yaml");
    assertThat(calibrate(SharedData.resolve("chessboard"), "9x6", file).status()).isZero();
    assertThat(Calibrations.read(file).pinhole().fx() / 535.9).isCloseTo(1, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({
    "9x6, 5, 0, same angle",
    "9x6, 2, 0.45, fewer than 3 poses",
    "10x7, 2, 0.45, four squares meet",
    "nine, 1, 0, as in 9x6",
    "9x1, 1, 0, at least 3x3"
  })
  void saysWhyThereIsNoCalibration(
      String board, int views, double tilt, String advice, @TempDir Path folder)
      throws IOException {
    render(folder, views, tilt);
    Path file = folder.resolve("found.yaml");
    Invocation command = calibrate(folder, board, file);
    assertThat(command.status()).isEqualTo(2);
    assertThat(command.err()).contains(advice);
    assertThat(file).doesNotExist();
  }

  private static Invocation calibrate(Path input, String board, Path file) {
    return Invocation.of("calibrate", input, "--board", board, "-o", file);
  }

  /** Writes views of a board of 10x7 squares, which circles about the axis. */
  static void render(Path folder, int views, double tilt) throws IOException {
    for (int view = 0; view < views; view++) {
      double cos = Math.cos(2 * Math.PI * view / views);
      double sin = Math.sin(2 * Math.PI * view / views);
      SE3 boardFromCamera =
          new SE3(SO3.exp(tilt * cos, tilt * sin, 0.2 * sin), new Vec3(3 * cos, 1.8 * sin, 17))
              .inverse();
      byte[] grey = new byte[TRUTH.pinhole().pixels()];
      double[] ray = new double[2];
      for (int i = 0; i < grey.length; i++) {
        int row = i / 480;
        Vec3 bent = TRUTH.pinhole().ray(i % 480, row);
        TRUTH.lens().undistort(bent.x(), bent.y(), ray);
        Vec3 direction = boardFromCamera.rotation().apply(new Vec3(ray[0], ray[1], 1));
        Vec3 eye = boardFromCamera.translation();
        grey[i] = (byte) shade(eye.minus(direction.times(eye.z() / direction.z())));
      }
      Path file = folder.resolve("view" + view + ".pgm");
      Files.writeString(file, "P5 480 360 255\n", StandardCharsets.US_ASCII);
      Files.write(file, grey, StandardOpenOption.APPEND);
    }
  }

  /** Edges are about two pixels wide, so that they carry their place between pixels. */
  private static int shade(Vec3 p) {
    if (Math.abs(p.x()) > 5 || Math.abs(p.y()) > 3.5) {
      return 220;
    }
    return (int)
        (128
            + 92
                * Math.tanh(8 * Math.sin(Math.PI * p.x()))
                * Math.tanh(8 * Math.cos(Math.PI * p.y())));
  }
}
