package org.semidense.formats.imu;

import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.semidense.core.lie.Vec3;
import org.semidense.formats.BadInputException;
import org.semidense.formats.text.Decimals;
import org.semidense.formats.text.NumberTable;
import org.semidense.formats.text.TextFile;
import org.semidense.trajectory.imu.ImuSamples;
import org.semidense.trajectory.imu.ImuSettings;

/**
 * Reads Gyroflow's .gcsv: lines of a key and a value, and then a table of raw counts. Its scales
 * turn those into seconds, rad/s and g.
 */
final class GyroflowLog {

  private static final Pattern COLUMN_NAMES = Pattern.compile("\\W*t\\W+gx\\W.*");

  private final Path file;
  private final Map<String, String> keys = new HashMap<>();

  /** With the lines above the columns' names left blank, so that all keep their numbers. */
  private final StringBuilder table = new StringBuilder();

  private boolean inTable;

  private GyroflowLog(Path file) {
    this.file = file;
  }

  static boolean isOne(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".gcsv")
        || TextFile.holds(file, "GYROFLOW IMU LOG")
        || TextFile.holds(file, "CAMERA IMU LOG");
  }

  static SourceImu read(Path file, Consumer<String> notes) {
    GyroflowLog log = new GyroflowLog(file);
    TextFile.forEachLine(file, (number, text) -> log.line(text));
    double readout = Decimals.parse(log.keys.getOrDefault("frame_readout_time", "0")) / 1000;
    boolean downwards = log.keys.getOrDefault("frame_readout_direction", "0").equals("0");
    return SourceImu.of(file.normalize().toString(), log.samples(notes))
        .with(ImuSettings.UNKNOWN.withReadout(downwards ? readout : 0));
  }

  private void line(String text) {
    String lower = text.toLowerCase(Locale.ROOT);
    inTable |= COLUMN_NAMES.matcher(lower).matches();
    table.append(inTable ? text : "").append('\n');
    String[] cells = lower.replace("\"", "").strip().split("\\s*[,;\\s]\\s*", 2);
    if (!inTable && cells.length == 2) {
      keys.put(cells[0], cells[1].replaceFirst("[,;\\s]+$", ""));
    }
  }

  private ImuSamples samples(Consumer<String> notes) {
    if (!inTable) {
      throw new BadInputException(
          file + " has no line t,gx,gy,gz,ax,ay,az, which begins a Gyroflow log's samples.");
    }
    ImuReadings readings = new ImuReadings(file.toString(), "line", notes);
    BigDecimal tick = BigDecimal.valueOf(scale("tscale"));
    double rate = scale("gscale");
    NumberTable.read(
        file.toString(),
        new ByteArrayInputStream(table.toString().getBytes(StandardCharsets.UTF_8)),
        row -> {
          if (row.size() < 7) {
            throw row.error(
                "it has no accelerations, and a gyroscope alone gives no scale. Log both sensors.");
          }
          double[] values = IntStream.range(0, 7).mapToDouble(row::number).toArray();
          Vec3 force = Vec3.of(values, 4).times(scale("ascale") * ImuReadings.STANDARD_GRAVITY);
          if (Math.abs(values[0]) > ImuReadings.LARGEST_STAMP
              || !readings.add(
                  row.line(), row.exact(0).multiply(tick), Vec3.of(values, 1).times(rate), force)) {
            throw row.error("a value is too large for an IMU sample. Mend or remove the line.");
          }
        });
    return readings.withStampsInSeconds();
  }

  private double scale(String key) {
    double value = Decimals.parse(keys.getOrDefault(key, ""));
    if (!(value > 0 && value < 1e3)) {
      throw new BadInputException(
          file + " needs a line like " + key + ",0.001 above its samples, to give their unit.");
    }
    return value;
  }
}
