package org.semidense.api;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semidense.core.lie.Vec3;
import org.semidense.formats.imu.ImuInput;
import org.semidense.formats.imu.ImuOptions;
import org.semidense.trajectory.imu.ImuRecording;
import org.semidense.trajectory.imu.ImuSamples;
import org.semidense.trajectory.imu.ImuSettings;

/**
 * The readings of an IMU over a recording. Immutable. Its mounting and the offset of its clock are
 * found from the motion.
 */
public final class ImuLog {
  private static final int FEWEST_SAMPLES = 10;

  private final ImuRecording recording;

  private ImuLog(ImuRecording recording) {
    this.recording = recording;
  }

  /**
   * Reads samples as {@code --imu} does.
   *
   * @throws SemidenseException if the file will not do
   */
  public static ImuLog read(Path samples) {
    return read(samples, null, null);
  }

  /**
   * The same with the files of {@code --imu-calib} and {@code --imu-noise}, or null for either.
   *
   * @throws SemidenseException if a file will not do
   */
  public static ImuLog read(Path samples, @Nullable Path calibration, @Nullable Path noise) {
    ImuOptions options = new ImuOptions(List.of(samples), calibration, noise, false, false);
    return new ImuLog(
        SemidenseException.around(
            () -> ImuInput.open(options, Optional::empty, null, note -> {}).orElseThrow()));
  }

  /**
   * Copies samples from memory.
   *
   * @param seconds rising; at least ten
   * @param gyroscope x, y and z for each sample, in rad/s
   * @param accelerometer x, y and z for each sample, in m/s^2 with gravity included
   */
  public static ImuLog of(double[] seconds, double[] gyroscope, double[] accelerometer) {
    int count = seconds.length;
    if (count < FEWEST_SAMPLES
        || gyroscope.length != 3 * count
        || accelerometer.length != 3 * count) {
      throw new IllegalArgumentException(
          "Give ten stamps or more, and three values for each from both sensors");
    } else if (!Stream.of(seconds, gyroscope, accelerometer)
        .flatMapToDouble(Arrays::stream)
        .allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("Every stamp and reading must be finite");
    } else if (IntStream.range(1, count).anyMatch(i -> seconds[i] <= seconds[i - 1])) {
      throw new IllegalArgumentException("The IMU's stamps must rise");
    }
    ImuSamples samples = ImuSamples.of(seconds.clone(), vectors(gyroscope), vectors(accelerometer));
    return new ImuLog(new ImuRecording("the IMU's log", samples.thinned(), ImuSettings.UNKNOWN));
  }

  ImuRecording recording() {
    return recording;
  }

  private static List<Vec3> vectors(double[] values) {
    return IntStream.range(0, values.length / 3).mapToObj(i -> Vec3.of(values, 3 * i)).toList();
  }
}
