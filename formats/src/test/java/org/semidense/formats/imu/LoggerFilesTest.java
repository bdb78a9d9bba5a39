package org.semidense.formats.imu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.semidense.core.lie.Vec3;
import org.semidense.trajectory.imu.ImuSamples;

class LoggerFilesTest {
  private static final Vec3 GRAVITY = new Vec3(0, 3, 9.34);

  @TempDir Path folder;

  private static Vec3 rate(double t) {
    return new Vec3(Math.sin(t), 0.2 * t, -0.3);
  }

  private static Vec3 acceleration(double t) {
    return new Vec3(0.2 * t, 0.3 * Math.sin(2 * t), 0.1);
  }

  private static Vec3 force(double t) {
    return GRAVITY.plus(acceleration(t));
  }

  /** The format is given seconds, x, y, z and nanoseconds. */
  private Path write(
      String name, String header, String format, double hertz, DoubleFunction<Vec3> sensor)
      throws IOException {
    List<String> lines = new ArrayList<>(List.of(header));
    for (double t = 0.3 / hertz; t < 2; t += 1 / hertz) {
      Vec3 v = sensor.apply(t);
      lines.add(String.format(Locale.ROOT, format, t, v.x(), v.y(), v.z(), Math.round(1e9 * t)));
    }
    return Files.write(folder.resolve(name), lines);
  }

  private static SourceImu read(Path... files) {
    return SourceImu.ofFiles(List.of(files), note -> {});
  }

  private static void assertRead(SourceImu imu, double hertz) {
    ImuSamples samples = imu.samples();
    assertThat(1 / samples.interval()).isCloseTo(hertz, within(0.1));
    assertThat(samples.end() - samples.start()).isGreaterThan(1.9);
    for (int i = 0; i < samples.size(); i++) {
      double t = samples.times()[i];
      assertThat(samples.gyroscope().get(i).distanceTo(rate(t))).isLessThan(1e-3);
      assertThat(samples.accelerometer().get(i).distanceTo(force(t))).isLessThan(5e-3);
    }
  }

  @Test
  void readsPhyphoxAsAFolderOrAsTwoFilesInEitherOrder() throws IOException {
    String header = "\"Time (s)\",\"S x (u)\",\"S y (u)\",\"S z (u)\"";
    String format = "%.9E,%.9E,%.9E,%.9E";
    Path gyroscope = write("Gyroscope.csv", header, format, 100, LoggerFilesTest::rate);
    Path accelerometer = write("Accelerometer.csv", header, format, 170, LoggerFilesTest::force);
    write("Linear Acceleration.csv", header, format, 50, LoggerFilesTest::acceleration);
    assertRead(read(folder), 170);
    assertRead(read(accelerometer, gyroscope), 170);
    assertRead(
        read(
            Files.move(accelerometer, folder.resolve("1")),
            Files.move(gyroscope, folder.resolve("2"))),
        170);
  }

  @Test
  void addsSensorLoggersGravityBackAndMindsItsOrderOfAxes() throws IOException {
    String header = "time,seconds_elapsed,z,y,x";
    String format = "%5$d,%1$f,%4$f,%3$f,%2$f";
    write("Gyroscope.csv", header, format, 200, LoggerFilesTest::rate);
    write("Accelerometer.csv", header, format, 100, LoggerFilesTest::acceleration);
    assertThatThrownBy(() -> read(folder)).hasMessageContaining("gravity included");
    write("Gravity.csv", header, format, 90, t -> GRAVITY);
    assertRead(read(folder), 200);
  }

  @Test
  void namesWhatALogLacks() throws IOException {
    Path alone = write("gyro.csv", "t,x,y,z", "%f,%f,%f,%f", 100, LoggerFilesTest::rate);
    assertThatThrownBy(() -> read(folder)).hasMessageContaining("accelerometer");
    assertThatThrownBy(() -> read(alone)).hasMessageContaining("--imu twice");
    write("accel.csv", "t,x,y,z", "9%f,%f,%f,%f", 100, LoggerFilesTest::force);
    assertThatThrownBy(() -> read(folder)).hasMessageContaining("no time in common");
  }

  @Test
  void scalesGyroflowsCounts() throws IOException {
    StringBuilder text =
        new StringBuilder(
            "GYROFLOW IMU LOG\r\nversion,1.3\r\ntimestamp,1644159993\r\nframe_readout_time,15.2\r\n\r\n"
                + "TScale,0.005\r\ngscale,0.0002\r\nascale,0.000244140625\r\nt,gx,gy,gz,ax,ay,az\r\n");
    for (int tick = 0; tick < 400; tick++) {
      text.append(tick);
      Stream.of(rate(tick / 200.0).times(5000), force(tick / 200.0).times(4096 / 9.80665))
          .flatMapToDouble(v -> Arrays.stream(v.toArray()))
          .forEach(count -> text.append(',').append(Math.round(count)));
      text.append("\r\n");
    }
    Path file = Files.writeString(folder.resolve("log.txt"), text);
    assertRead(read(file), 200);
    assertThat(read(file).stated().readoutSeconds()).isCloseTo(0.0152, within(1e-9));
    Files.writeString(file, text.toString().replace("gscale", "other"));
    assertThatThrownBy(() -> read(file)).hasMessageContaining("gscale");
  }
}
