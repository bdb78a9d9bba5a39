package org.semidense.formats.imu;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.semidense.core.lie.Vec3;
import org.semidense.formats.BadInputException;
import org.semidense.trajectory.imu.ImuSamples;

/**
 * Collects an IMU's readings from any kind of recording, and makes samples of them: sorted, in SI
 * units, and checked. What had to be mended or assumed is told to the notes.
 */
public final class ImuReadings {
  private static final int FEWEST_ROWS = 10;

  /** In seconds. The stamps' unit is the one that puts their interval below this: 5 Hz to 5 kHz. */
  private static final double LONGEST_INTERVAL = 0.2;

  private static final double SLOWEST_RATE = 19;
  static final double LARGEST_READING = 1e6;
  static final double LARGEST_STAMP = 1e20;

  /** One g, in m/s^2. */
  static final double STANDARD_GRAVITY = 9.80665;

  /** In rad/s: beyond the 2000 degrees a second at which gyroscopes saturate. */
  private static final double FASTEST_TURN = 36;

  private final String name;
  private final String entry;
  private final Consumer<String> notes;
  private final List<Sample> samples = new ArrayList<>();

  private record Sample(int number, BigDecimal stamp, Vec3 first, Vec3 second) {}

  /** Messages call the recording {@code name}, and what holds one reading {@code entry}: "line". */
  public ImuReadings(String name, String entry, Consumer<String> notes) {
    this.name = name;
    this.entry = entry;
    this.notes = note -> notes.accept(name + ": " + note);
  }

  /** Adds the reading of the entry with this number, unless no IMU could have measured it. */
  public boolean add(int number, BigDecimal stamp, Vec3 rate, Vec3 acceleration) {
    boolean possible = rate.norm() <= LARGEST_READING && acceleration.norm() <= LARGEST_READING;
    if (possible) {
      samples.add(new Sample(number, stamp, rate, acceleration));
    }
    return possible;
  }

  boolean isEmpty() {
    return samples.isEmpty();
  }

  public ImuSamples withStampsInSeconds() {
    sort();
    return checkRate(inUnits(seconds(0)));
  }

  public ImuSamples withStampsInAnyUnit() {
    sort();
    return checkRate(inUnits(seconds(stampExponent())));
  }

  private void sort() {
    int rows = samples.size();
    if (rows < FEWEST_ROWS) {
      throw new BadInputException(
          name
              + " holds "
              + rows
              + " IMU samples, too few to use. Each "
              + entry
              + " should hold a stamp, rates and accelerations: t wx wy wz ax ay az.");
    }
    IntStream.range(1, rows)
        .filter(i -> samples.get(i).stamp.compareTo(samples.get(i - 1).stamp) < 0)
        .findFirst()
        .ifPresent(
            i ->
                notes.accept(
                    "rows out of order were sorted (first in "
                        + entry
                        + " "
                        + samples.get(i).number
                        + ")."));
    TreeMap<BigDecimal, Sample> byStamp = new TreeMap<>();
    samples.forEach(sample -> byStamp.putIfAbsent(sample.stamp, sample));
    if (3 * byStamp.size() < rows) {
      throw new BadInputException(
          name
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
  private int stampExponent() {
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
    return exponent;
  }

  private double[] seconds(int exponent) {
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
              name,
              size(accelerometer, 0.5)));
    }
    if (unit.getAsDouble() != 1) {
      String unitName = unit.getAsDouble() > 1 ? "g" : "thousandths of g";
      notes.accept("accelerations are in " + unitName + ", and were converted to m/s^2.");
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
    return DoubleStream.of(1, STANDARD_GRAVITY, STANDARD_GRAVITY / 1000)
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

  private ImuSamples checkRate(ImuSamples read) {
    if (1 / read.interval() < SLOWEST_RATE) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s has %.0f samples a second, too few to follow a camera. Record at least 20, and"
                  + " 100 if you can.",
              name,
              1 / read.interval()));
    }
    double[] times = read.times();
    int[] gaps = IntStream.range(0, read.size() - 1).filter(read::gapAfter).toArray();
    if (gaps.length > 0) {
      notes.accept(
          String.format(
              Locale.ROOT,
              "samples are missing for %.2f s, in %d gap(s), first after %s %d. The images alone"
                  + " count there.",
              Arrays.stream(gaps).mapToDouble(i -> times[i + 1] - times[i]).sum(),
              gaps.length,
              entry,
              samples.get(gaps[0]).number));
    }
    return read;
  }
}
