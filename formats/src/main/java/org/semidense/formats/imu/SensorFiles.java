package org.semidense.formats.imu;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.semidense.core.lie.Vec3;
import org.semidense.formats.BadInputException;
import org.semidense.formats.text.NumberTable;
import org.semidense.formats.text.TextFile;
import org.semidense.trajectory.imu.ImuSamples;

/**
 * Reads a log that has a file for each sensor, as phones' loggers write it. Each row has a stamp
 * and x, y and z. Gravity is either in the accelerometer's readings, or in a third file.
 */
final class SensorFiles {
  private static final Pattern TABLE = Pattern.compile(".*\\.(csv|tsv|txt)");

  private final String name;
  private final List<Path> files;
  private final Consumer<String> notes;

  private SensorFiles(String name, List<Path> files, Consumer<String> notes) {
    this.name = name;
    this.files = files;
    this.notes = notes;
  }

  /** Picks the sensors' files by their names. */
  static ImuSamples inFolder(Path folder, Consumer<String> notes) {
    try (Stream<Path> all = Files.list(folder)) {
      List<Path> tables =
          all.filter(file -> TABLE.matcher(lowerName(file)).matches())
              .filter(file -> !lowerName(file).startsWith("."))
              .sorted(
                  Comparator.comparing((Path file) -> lowerName(file).contains("uncal"))
                      .thenComparing(SensorFiles::lowerName))
              .toList();
      return new SensorFiles(folder.toString(), tables, notes).byNames();
    } catch (IOException e) {
      throw TextFile.unreadable(folder, e);
    }
  }

  /** Two files need no telling names: the one that shows gravity is the accelerometer's. */
  static ImuSamples read(String name, List<Path> files, Consumer<String> notes) {
    SensorFiles log = new SensorFiles(name, files, notes);
    return files.size() > 2 || (log.named("gyr").size() == 1 && log.named("acc").size() == 1)
        ? log.byNames()
        : log.merge(series(files.get(0)), series(files.get(1)));
  }

  private ImuSamples byNames() {
    if (named("gyr").isEmpty() || named("acc").isEmpty()) {
      throw new BadInputException(
          name
              + " has no table named after the "
              + (named("gyr").isEmpty() ? "gyroscope" : "accelerometer")
              + ". Record both sensors and export them as CSV, or name the two files with --imu"
              + " twice.");
    }
    return merge(series(named("gyr").get(0)), withGravity());
  }

  /** Loggers call the readings with gravity and those without by the same name. */
  private SensorSeries withGravity() {
    List<SensorSeries> all = named("acc").stream().map(SensorFiles::series).toList();
    Optional<SensorSeries> gravity =
        named("grav").stream()
            .filter(file -> !named("acc").contains(file))
            .findFirst()
            .map(SensorFiles::series);
    if (gravity.isEmpty()) {
      return Collections.max(all, Comparator.comparingDouble(SensorSeries::usualSize));
    }
    return all.stream()
        .filter(one -> Math.abs(Math.log(one.usualSize() / gravity.get().usualSize())) < 0.3)
        .findFirst()
        .orElseGet(() -> all.get(0).plus(gravity.get()));
  }

  private List<Path> named(String part) {
    return files.stream().filter(file -> lowerName(file).contains(part)).toList();
  }

  private ImuSamples merge(SensorSeries gyroscope, SensorSeries accelerometer) {
    ImuReadings readings = new ImuReadings(name, "line", notes);
    gyroscope.pair(accelerometer, readings::add);
    if (readings.isEmpty()) {
      throw new BadInputException(
          name
              + ": the two sensors have no time in common. Give the files of one recording, with"
              + " stamps in the same unit.");
    }
    return readings.withStampsInAnyUnit();
  }

  private static SensorSeries series(Path file) {
    SensorSeries series = new SensorSeries();
    List<Integer> columns = new ArrayList<>();
    NumberTable.read(
        file,
        row -> {
          if (columns.isEmpty()) {
            columns.addAll(columns(row));
          }
          double[] values = columns.stream().mapToDouble(row::number).toArray();
          if (Math.abs(values[0]) > ImuReadings.LARGEST_STAMP
              || Vec3.of(values, 1).norm() > ImuReadings.LARGEST_READING) {
            throw row.error("a value is too large for an IMU sample. Mend or remove the line.");
          }
          series.add(row.line(), row.exact(columns.get(0)), Vec3.of(values, 1));
        });
    return series;
  }

  private static List<Integer> columns(NumberTable.Row row) {
    Optional<List<Integer>> named =
        ImuColumns.ofOneSensor(row.header().size() == row.size() ? row.header() : List.of());
    if (named.isEmpty() && row.size() != 4) {
      throw row.error(
          "it has "
              + row.size()
              + " values, but one sensor's sample has 4: t x y z. Name the columns in a header.");
    }
    return named.orElse(List.of(0, 1, 2, 3));
  }

  private static String lowerName(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
  }
}
