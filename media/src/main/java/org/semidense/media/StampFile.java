package org.semidense.media;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.semidense.formats.text.Cells;
import org.semidense.formats.text.Decimals;
import org.semidense.formats.text.TextFile;

/** A file that gives a folder's images their stamps, a row each. */
final class StampFile {
  private static final Pattern STARTS_AS_NUMBER = Pattern.compile("[-+.]*+\\d");

  /** Alone in its row, 0,25 is one number. */
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d++,[-+\\deE]++");

  private StampFile() {}

  /**
   * Rows of seconds, of a UTC date and time, or of a frame's number, its seconds and its exposure.
   */
  static List<Double> read(Path times) {
    List<Double> stamps = new ArrayList<>();
    TextFile.forEachLine(
        times,
        (line, text) -> {
          Cells.refuseErrorCell(times.toString(), line, text);
          List<String> cells = cells(text);
          boolean title =
              stamps.isEmpty()
                  && !cells.isEmpty()
                  && !STARTS_AS_NUMBER.matcher(cells.get(0)).lookingAt();
          if (!cells.isEmpty() && !title) {
            double seconds = seconds(cells);
            if (Double.isNaN(seconds)) {
              throw TextFile.error(
                  times.toString(), line, TextFile.quote(text) + " is not a time in seconds.");
            }
            requireRising(stamps.isEmpty() || seconds > stamps.get(stamps.size() - 1), times, line);
            stamps.add(seconds);
          }
        });
    return stamps;
  }

  private static List<String> cells(String line) {
    List<String> cells = Cells.of(line);
    String joined = String.join(",", cells);
    return line.contains(joined) && DECIMAL_COMMA.matcher(joined).matches()
        ? List.of(joined)
        : cells;
  }

  private static double seconds(List<String> cells) {
    if (cells.size() == 2 && cells.get(1).contains(":")) {
      try {
        LocalDateTime time = LocalDateTime.parse(cells.get(0) + "T" + cells.get(1));
        Instant instant = time.toInstant(ZoneOffset.UTC);
        return instant.getEpochSecond() + instant.getNano() / 1e9;
      } catch (DateTimeParseException e) {
        return Double.NaN;
      }
    }
    double stamp = Decimals.parse(cells.get(cells.size() > 1 ? 1 : 0));
    return stamp / Math.pow(10, -Decimals.stampExponent(stamp));
  }

  static void requireRising(boolean rising, Path file, int line) {
    if (!rising) {
      throw TextFile.error(
          file.toString(),
          line,
          "the stamp is not later than the one before. Mend or remove the line.");
    }
  }
}
