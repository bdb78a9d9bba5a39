package org.semidense.formats.imu;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.semidense.core.lie.Vec3;
import org.semidense.formats.text.NumberTable;
import org.semidense.trajectory.imu.ImuSamples;

/** Reads IMU samples: rows of a stamp, three angular rates and three accelerations. */
public final class ImuFile {
  private static final int COLUMNS = 7;

  private final Consumer<String> notes;
  private final ImuReadings readings;
  private boolean begun;
  private List<Integer> columns = ImuColumns.EUROC;

  private ImuFile(Path file, Consumer<String> notes) {
    readings = new ImuReadings(file.toString(), "line", notes);
    this.notes = note -> notes.accept(file + ": " + note);
  }

  /** Sorted and in SI units. What had to be mended or assumed is told to {@code notes}. */
  public static ImuSamples read(Path file, Consumer<String> notes) {
    ImuFile reader = new ImuFile(file, notes);
    NumberTable.read(file, reader::add);
    return reader.readings.withStampsInAnyUnit();
  }

  private void add(NumberTable.Row row) {
    if (row.size() < COLUMNS) {
      throw row.error(
          "it has "
              + row.size()
              + " values, but an IMU sample has 7: t wx wy wz ax ay az."
              + (row.size() < 4
                  ? ""
                  : " If each sensor has its own file, give --imu twice, or their folder."));
    }
    if (!begun) {
      begun = true;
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
    if (Math.abs(values[0]) > ImuReadings.LARGEST_STAMP
        || !readings.add(
            row.line(), row.exact(columns.get(0)), Vec3.of(values, 1), Vec3.of(values, 4))) {
      throw row.error("a value is too large for an IMU sample. Mend or remove the line.");
    }
  }
}
