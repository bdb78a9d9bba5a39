package org.semidense.formats.imu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.formats.BadInputException;
import org.semidense.trajectory.imu.ImuCalibration;
import org.semidense.trajectory.imu.ImuNoise;
import org.semidense.trajectory.imu.ImuRecording;
import org.semidense.trajectory.imu.ImuSettings;

class ImuInputTest {
  /** A quarter turn about z, and 10 cm along x. */
  private static final String MATRIX = "[0,-1,0,0.1, 1,0,0,0, 0,0,1,0, 0,0,0,1]";

  private static final SE3 POSE = new SE3(SO3.exp(0, 0, Math.PI / 2), new Vec3(0.1, 0, 0));
  private static final String NOISE =
      """
      gyroscope_noise_density: 1.0e-4
      gyroscope_random_walk: 3.0e-5
      accelerometer_noise_density: 2.0e-3
      accelerometer_random_walk: 4.0e-3
      """;

  private final List<String> notes = new ArrayList<>();
  @TempDir Path folder;
  private Path samples;

  @BeforeEach
  void writeEurocFolder() throws IOException {
    samples = Recording.write(folder.resolve("mav0/imu0/data.csv"), Recording.rows(0.2), 1e9);
    Files.writeString(folder.resolve("mav0/imu0/sensor.yaml"), NOISE);
    Files.createDirectories(folder.resolve("mav0/cam0"));
    Files.writeString(folder.resolve("mav0/cam0/data.csv"), "");
    Files.writeString(folder.resolve("mav0/cam0/sensor.yaml"), "T_BS:\n  data: " + MATRIX);
  }

  private Optional<ImuRecording> open(ImuOptions options, Path input) {
    return ImuInput.open(options, () -> SourceImu.ofFolder(input, notes::add), null, notes::add);
  }

  @Test
  void findsAEurocFoldersSamplesNoiseAndMountingUnasked() {
    for (String part : List.of("", "mav0", "mav0/cam0")) {
      ImuSettings settings =
          open(ImuOptions.DEFAULTS, folder.resolve(part)).orElseThrow().settings();
      assertThat(settings.noise()).isEqualTo(new ImuNoise(1e-4, 2e-3, 3e-5, 4e-3));
      assertThat(Objects.requireNonNull(settings.given()).imuFromCamera().distanceTo(POSE))
          .isLessThan(1e-12);
    }
    assertThat(open(new ImuOptions(List.of(), null, null, false, true), folder)).isEmpty();
  }

  @Test
  void aBrokenImuThatNobodyAskedForDoesNotStopTheRun() throws IOException {
    Files.writeString(samples, "1,2,3\n");
    assertThat(open(ImuOptions.DEFAULTS, folder)).isEmpty();
    assertThat(notes).singleElement().asString().contains("7", "goes on without");
    assertThatThrownBy(
            () -> open(new ImuOptions(List.of(samples), null, null, false, false), folder))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void takesKalibrsMountingFromTheLensFile() throws IOException {
    Path chain = folder.resolve("chain.yaml");
    Files.writeString(chain, "cam0:\n  T_cam_imu: " + MATRIX + "\n  timeshift_cam_imu: -0.02\n");
    ImuSettings settings =
        ImuInput.open(
                ImuOptions.DEFAULTS,
                () -> SourceImu.ofFolder(folder, notes::add),
                chain,
                notes::add)
            .orElseThrow()
            .settings();
    ImuCalibration given = Objects.requireNonNull(settings.given());
    assertThat(given.imuFromCamera().distanceTo(POSE.inverse())).isLessThan(1e-12);
    assertThat(given.clockOffset()).isEqualTo(-0.02);
  }

  @Test
  void refusesWhatIsNoMounting() throws IOException {
    Path file = folder.resolve("rig.yaml");
    String[][] cases = {
      {"T_cam_imu: " + MATRIX.replace("-1", "1"), "no rotation"},
      {"T_cam_imu: " + MATRIX.replace("0.1", "100"), "metres"},
      {"T_cam_imu: [1,0,0,0, 0,1,0,0, 0,0,1,0, 0.1,0,0,1]", "row by row"},
      {NOISE + "T_BS: " + MATRIX, "does not say how"}
    };
    for (String[] one : cases) {
      Files.writeString(file, one[0]);
      assertThatThrownBy(() -> RigFiles.calibration(file))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining(one[1]);
    }
  }

  @Test
  void refusesToHoldNothing() throws IOException {
    ImuOptions hold = new ImuOptions(List.of(), null, null, true, false);
    assertThatThrownBy(() -> open(hold, Path.of("walk.mp4"))).hasMessageContaining("--imu FILE");
    Files.delete(folder.resolve("mav0/cam0/sensor.yaml"));
    assertThatThrownBy(() -> open(hold, folder)).hasMessageContaining("--imu-calib");
  }
}
