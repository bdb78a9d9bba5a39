package org.semidense.formats.imu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.semidense.core.lie.Vec3;
import org.semidense.formats.BadInputException;
import org.semidense.trajectory.imu.ImuSamples;

class ImuFileTest {
  private final List<double[]> truth = Recording.rows(1);
  private final List<double[]> rows = Recording.rows(1);
  private final List<String> notes = new ArrayList<>();
  @TempDir Path folder;

  private ImuSamples read(double stampFactor) throws IOException {
    return ImuFile.read(Recording.write(folder.resolve("imu.csv"), rows, stampFactor), notes::add);
  }

  private void assertIsTheTruth(ImuSamples samples) {
    assertThat(samples.size()).isEqualTo(truth.size());
    for (int i = 0; i < truth.size(); i++) {
      assertThat(samples.times()[i]).isCloseTo(truth.get(i)[0], within(1e-9));
      assertThat(samples.gyroscope().get(i).distanceTo(Vec3.of(truth.get(i), 1))).isLessThan(1e-4);
      assertThat(samples.accelerometer().get(i).distanceTo(Vec3.of(truth.get(i), 4)))
          .isLessThan(1e-4);
    }
  }

  private void multiply(int first, double factor) {
    rows.forEach(row -> IntStream.range(first, first + 3).forEach(i -> row[i] *= factor));
  }

  @Test
  void tellsTheStampsUnitFromTheirIntervalWhateverTheHeaderSays() throws IOException {
    for (double factor : new double[] {1, 1e3, 1e6, 1e9}) {
      assertIsTheTruth(read(factor));
    }
    assertThat(notes).isEmpty();
  }

  @Test
  void sortsRowsAndDropsRepeats() throws IOException {
    rows.add(rows.get(7));
    Collections.shuffle(rows, new Random(1));
    assertIsTheTruth(read(1e9));
    assertThat(String.join(" ", notes)).contains("sorted", "repeat a stamp");
  }

  @Test
  void convertsGAndFindsAnAccelerometerThatComesFirst() throws IOException {
    multiply(4, 1 / 9.80665);
    rows.replaceAll(r -> new double[] {r[0], r[4], r[5], r[6], r[1], r[2], r[3]});
    assertIsTheTruth(read(1));
    assertThat(String.join(" ", notes)).contains("in g,", "columns 2 to 4");
  }

  @Test
  void goesByTheNamesOfColumnsInAnotherOrder() throws IOException {
    List<String> lines = new ArrayList<>(List.of("acc_z;Gyro X (rad/s);mag_x;time;gz;gy;ax;acc_y"));
    for (double[] r : rows) {
      lines.add(
          r[6] + ";" + r[1] + ";40;" + r[0] + ";" + r[3] + ";" + r[2] + ";" + r[4] + ";" + r[5]);
    }
    assertIsTheTruth(ImuFile.read(Files.write(folder.resolve("named.csv"), lines), notes::add));
    assertThat(notes).isEmpty();
  }

  @Test
  void takesTheStampOfARosMessageAndNotItsArrival() throws IOException {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "%time,field.header.stamp,field.header.frame_id,"
                    + "field.angular_velocity.x,field.angular_velocity.y,field.angular_velocity.z,"
                    + "field.linear_acceleration.x,field.linear_acceleration.y,field.linear_acceleration.z"));
    for (double[] r : rows) {
      String readings = Arrays.toString(Arrays.copyOfRange(r, 1, 7)).replaceAll("[\\[\\] ]", "");
      lines.add((r[0] + 0.04) + "," + r[0] + ",imu," + readings);
    }
    assertIsTheTruth(ImuFile.read(Files.write(folder.resolve("ros.csv"), lines), notes::add));
  }

  @Test
  void convertsFastTurnsInDegrees() throws IOException {
    truth.forEach(row -> row[1] += 1);
    rows.forEach(row -> row[1] += 1);
    multiply(1, Math.toDegrees(1));
    assertIsTheTruth(read(1));
    assertThat(notes).singleElement().asString().contains("degrees");
  }

  @Test
  void notesAGapAndIntegratesNothingAcrossIt() throws IOException {
    rows.subList(50, 109).clear();
    ImuSamples samples = read(1e9);
    assertThat(notes).singleElement().asString().contains("0.30 s", "line 51");
    assertThat(samples.covers(0.2, 0.3)).isTrue();
    assertThat(samples.covers(0.3, 0.4)).isFalse();
  }

  @Test
  void refusesAccelerationsWithoutGravity() {
    multiply(4, 0.02);
    assertThatThrownBy(() -> read(1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("gravity included");
  }

  @Test
  void refusesRoundedStampsSlowSamplesAndNoSamples() {
    assertThatThrownBy(() -> read(20)).hasMessageContaining("10 samples a second");
    rows.forEach(row -> row[0] = Math.rint(row[0]));
    assertThatThrownBy(() -> read(1)).hasMessageContaining("rounded");
    rows.clear();
    assertThatThrownBy(() -> read(1)).hasMessageContaining("0 IMU samples");
  }

  @Test
  void averagesAFastImuDown() {
    double[] times = IntStream.range(0, 1000).mapToDouble(i -> i / 1000.0).toArray();
    List<Vec3> ramp = Arrays.stream(times).mapToObj(t -> new Vec3(t, 0, 0)).toList();
    ImuSamples thin = ImuSamples.of(times, ramp, ramp).thinned();
    assertThat(thin.size()).isEqualTo(200);
    assertThat(thin.times()[1]).isCloseTo(0.007, within(1e-12));
    assertThat(thin.gyroscope().get(1).x()).isCloseTo(0.007, within(1e-12));
  }
}
