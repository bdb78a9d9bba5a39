package org.semidense.formats.imu;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.semidense.core.lie.Vec3;
import org.semidense.formats.BadInputException;
import org.semidense.formats.text.NumberTable;
import org.semidense.trajectory.imu.ImuSamples;

/** Reads IMU samples: rows of a stamp, three angular rates and three accelerations. */
public final class ImuFile {
  private static final int COLUMNS = 7;
  private static final int FEWEST_ROWS = 10;

  /** In seconds. The stamps' unit is the one that puts their interval below this: 5 Hz to 5 kHz. */
  private static final double LONGEST_INTERVAL = 0.2;

  private static final double SLOWEST_RATE = 19;
  private static final double LARGEST_READING = 1e6;

  /** In rad/s: beyond the 2000 degrees a second at which gyroscopes saturate. */
  private static final double FASTEST_TURN = 36;

  private final Path file;
  private final Consumer<String> notes;
  private final List<Sample> samples = new ArrayList<>();
  private List<Integer> columns = ImuColumns.EUROC;

  private record Sample(int line, BigDecimal stamp, Vec3 first, Vec3 second) {}

  private ImuFile(Path file, Consumer<String> notes) {
    this.file = file;
    this.notes = note -> notes.accept(file + ": " + note);
  }

  /** Sorted and in SI units. What had to be mended or assumed is told to {@code notes}. */
  public static ImuSamples read(Path file, Consumer<String> notes) {
    ImuFile reader = new ImuFile(file, notes);
    NumberTable.read(file, reader::add);
    reader.sort();
    ImuSamples samples = reader.inUnits(reader.seconds());
    reader.checkRate(samples);
    return samples;
  }

  private void add(NumberTable.Row row) {
    if (row.size() < COLUMNS) {
      throw row.error(
          "it has " + row.size() + " values, but an IMU sample has 7: t wx wy wz ax ay az.");
    }
    if (samples.isEmpty()) {
      List<String> header = row.header().size() == row.size() ? row.header() : List.of();
      Optional<List<Integer>> named = ImuColumns.named(header);
      columns = named.orElse(ImuColumns.EUROC);
      if (named.isEmpty() && row.size() > COLUMNS) {
        notes.accept(
            "of its " + row.size() + " columns, the first 7 are read as t wx wy wz ax ay az.");
      }
    }
    double[] values = new double[COLUMNS];
    Arrays.setAll(values, i -> row.number(columns.get(i)));
    if (Math.abs(values[0]) > 1e20
        || Arrays.stream(values, 1, COLUMNS).anyMatch(v -> Math.abs(v) > LARGEST_READING)) {
      throw row.error("a value is too large for an IMU sample. Mend or remove the line.");
    }
    samples.add(
        new Sample(row.line(), row.exact(columns.get(0)), Vec3.of(values, 1), Vec3.of(values, 4)));
  }

  private void sort() {
    int rows = samples.size();
    if (rows < FEWEST_ROWS) {
      throw new BadInputException(
          file
              + " holds "
              + rows
              + " IMU samples, too few to use. Each line should be like:"
              + " t wx wy wz ax ay az.");
    }
    IntStream.range(1, rows)
        .filter(i -> samples.get(i).stamp.compareTo(samples.get(i - 1).stamp) < 0)
        .findFirst()
        .ifPresent(
            i ->
                notes.accept(
                    "rows out of order were sorted (first in line " + samples.get(i).line + ")."));
    TreeMap<BigDecimal, Sample> byStamp = new TreeMap<>();
    samples.forEach(sample -> byStamp.putIfAbsent(sample.stamp, sample));
    if (3 * byStamp.size() < rows) {
      throw new BadInputException(
          file
              + " has "
              + rows
              + " samples, but only "
              + byStamp.size()
              + " different stamps."
              + " They were probably rounded, as spreadsheets do. Save them with all their digits.");
    }
    if (byStamp.size() < rows) {
      notes.accept("rows that repeat a stamp were left out (" + (rows - byStamp.size()) + ").");
    }
    samples.clear();
    samples.addAll(byStamp.values());
  }

  /** The interval tells the unit: a clock may start at 0, and headers outlive conversions. */
  private double[] seconds() {
    int stride = Math.min(8, samples.size() / 2);
    double interval =
        quantile(
            IntStream.range(stride, samples.size())
                .mapToDouble(
                    i ->
                        samples.get(i).stamp.subtract(samples.get(i - stride).stamp).doubleValue()
                            / stride),
            0.5);
    int exponent = 0;
    while (exponent > -9 && interval * Math.pow(10, exponent) >= LONGEST_INTERVAL) {
      exponent -= 3;
    }
    double[] times = new double[samples.size()];
    for (int i = 0; i < times.length; i++) {
      times[i] = samples.get(i).stamp.scaleByPowerOfTen(exponent).doubleValue();
      if (i > 0 && times[i] <= times[i - 1]) {
        // Stamps nanoseconds apart are the same double in Unix time.
        times[i] = Math.nextUp(times[i - 1]);
      }
    }
    return times;
  }

  /** The accelerometer is the triple whose size stays near gravity's, in some unit. */
  private ImuSamples inUnits(double[] times) {
    List<Vec3> gyroscope = samples.stream().map(Sample::first).toList();
    List<Vec3> accelerometer = samples.stream().map(Sample::second).toList();
    double steady = gravityUnit(accelerometer).isPresent() ? unrest(accelerometer) / 2 : 0.3;
    if (gravityUnit(gyroscope).isPresent() && unrest(gyroscope) < steady) {
      notes.accept("gravity shows in columns 2 to 4, so they are read as the accelerometer's.");
      gyroscope = accelerometer;
      accelerometer = samples.stream().map(Sample::first).toList();
    }
    OptionalDouble unit = gravityUnit(accelerometer);
    if (unit.isEmpty()) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s has accelerations of about %.3g, which is not gravity in m/s^2 or in g. Give the"
                  + " raw readings, gravity included, in the columns t wx wy wz ax ay az.",
              file,
              size(accelerometer, 0.5)));
    }
    if (unit.getAsDouble() != 1) {
      String name = unit.getAsDouble() > 1 ? "g" : "thousandths of g";
      notes.accept("accelerations are in " + name + ", and were converted to m/s^2.");
    }
    // Slow turns in degrees pass this test. The camera's own turns give those away later.
    boolean degrees = size(gyroscope, 0.98) > FASTEST_TURN;
    if (degrees) {
      notes.accept("angular rates are in degrees/s, and were converted to rad/s.");
    }
    return ImuSamples.of(times, gyroscope, accelerometer)
        .scaled(degrees ? Math.toRadians(1) : 1, unit.getAsDouble());
  }

  /** What one of the readings' units is in m/s^2, if they are of gravity's size in any. */
  private static OptionalDouble gravityUnit(List<Vec3> readings) {
    double usual = size(readings, 0.5);
    return DoubleStream.of(1, 9.80665, 9.80665e-3)
        .filter(unit -> Math.abs(Math.log(usual * unit / ImuSamples.GRAVITY)) < 0.3)
        .findFirst();
  }

  private static double unrest(List<Vec3> readings) {
    return (size(readings, 0.9) - size(readings, 0.1)) / size(readings, 0.5);
  }

  private static double size(List<Vec3> readings, double share) {
    return quantile(readings.stream().mapToDouble(Vec3::norm), share);
  }

  private static double quantile(DoubleStream values, double share) {
    double[] sorted = values.sorted().toArray();
    return sorted[(int) (share * (sorted.length - 1))];
  }

  private void checkRate(ImuSamples read) {
    if (1 / read.interval() < SLOWEST_RATE) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s has %.0f samples a second, too few to follow a camera. Record at least 20, and"
                  + " 100 if you can.",
              file,
              1 / read.interval()));
    }
    double[] times = read.times();
    int[] gaps = IntStream.range(0, read.size() - 1).filter(read::gapAfter).toArray();
    if (gaps.length > 0) {
      notes.accept(
          String.format(
              Locale.ROOT,
              "samples are missing for %.2f s, in %d gap(s), first after line %d. The images alone"
                  + " count there.",
              Arrays.stream(gaps).mapToDouble(i -> times[i + 1] - times[i]).sum(),
              gaps.length,
              samples.get(gaps[0]).line));
    }
  }
}
