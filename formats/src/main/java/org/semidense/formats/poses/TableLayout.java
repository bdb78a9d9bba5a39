package org.semidense.formats.poses;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.semidense.formats.text.Decimals;
import org.semidense.formats.text.NumberTable;
import org.semidense.formats.text.TextFile;

/**
 * How a trajectory file's rows are to be read, told from its header and first row.
 *
 * @param columns null for KITTI's matrices, which have no stamps
 * @param stampExponent the power of ten that turns a stamp into seconds
 */
record TableLayout(@Nullable PoseColumns columns, int stampExponent) {
  private static final int TUM_COLUMNS = 8;
  private static final int KITTI_COLUMNS = 12;
  private static final int EUROC_COLUMNS = 17;
  private static final int NANOSECONDS = -9;
  private static final Pattern TIME_UNIT = Pattern.compile("[\\[(_ ](ns|us|ms|s)[\\])]?$");

  static TableLayout of(Path file, NumberTable.Row first, Consumer<String> notes) {
    List<String> header = header(first);
    // A row that is mostly NaN has more words than numbers, and passes for a header.
    if (header.stream().anyMatch(cell -> cell.matches("(?i)[-+]?(nan|inf|infinity)"))) {
      throw first.error(
          "the row above it holds NaN or infinity, which is not a number. Remove such rows.");
    }
    Optional<PoseColumns> named = PoseColumns.named(header);
    if (named.isPresent()) {
      int stamp = named.get().stamp();
      boolean euroc = header.stream().anyMatch(name -> name.startsWith("q_RS_"));
      int exponent = statedExponent(header.get(stamp)).orElse(exponent(first, stamp, euroc));
      return new TableLayout(named.get(), exponent);
    }
    if (first.size() == EUROC_COLUMNS) {
      return new TableLayout(PoseColumns.W_FIRST, exponent(first, 0, true));
    }
    int exponent = exponent(first, 0, false);
    if (exponent == NANOSECONDS && first.size() >= TUM_COLUMNS) {
      // EuRoC's CSV has w first, but ORB-SLAM3 writes nanoseconds in TUM's order, with blanks.
      boolean euroc = first.size() > TUM_COLUMNS || !partedByBlanks(file, first.line());
      notes.accept(
          file
              + " has stamps in nanoseconds and no header, so its quaternions are read as "
              + (euroc ? "w x y z, as in EuRoC." : "x y z w, as in TUM.")
              + " If that is wrong, name the columns in a first line.");
      return new TableLayout(euroc ? PoseColumns.W_FIRST : PoseColumns.W_LAST, exponent);
    }
    return switch (first.size()) {
      case TUM_COLUMNS -> new TableLayout(PoseColumns.W_LAST, exponent);
      case KITTI_COLUMNS -> new TableLayout(null, 0);
      default ->
          throw first.error(
              "it has "
                  + first.size()
                  + " values. A trajectory has 8 (t x y z qx qy qz qw), 12 (KITTI's 3x4 matrix)"
                  + " or 17 (EuRoC). For any other table, name those eight columns in a first"
                  + " line.");
    };
  }

  double seconds(NumberTable.Row row, int column) {
    return stampExponent == 0
        ? row.number(column)
        : row.exact(column).scaleByPowerOfTen(stampExponent).doubleValue();
  }

  /** A name for each column, or none. Blanks may have parted a unit from its name. */
  private static List<String> header(NumberTable.Row row) {
    List<String> names = new ArrayList<>();
    for (String cell : row.header()) {
      if (!names.isEmpty() && cell.matches("[\\[(].*[\\])]")) {
        names.set(names.size() - 1, names.get(names.size() - 1) + cell);
      } else {
        names.add(cell);
      }
    }
    return names.size() == row.size() ? names : List.of();
  }

  private static OptionalInt statedExponent(String name) {
    Matcher unit = TIME_UNIT.matcher(name.toLowerCase(Locale.ROOT));
    return unit.find()
        ? OptionalInt.of(-3 * List.of("s", "ms", "us", "ns").indexOf(unit.group(1)))
        : OptionalInt.empty();
  }

  /** EuRoC's whole numbers are nanoseconds even where the clock starts at zero. */
  private static int exponent(NumberTable.Row row, int column, boolean euroc) {
    return euroc && row.text(column).matches("\\d+")
        ? NANOSECONDS
        : Decimals.stampExponent(row.number(column));
  }

  /** A pipe cannot be read twice, and counts as CSV. */
  private static boolean partedByBlanks(Path file, int line) {
    boolean[] blanks = {false};
    if (Files.isRegularFile(file)) {
      TextFile.forEachLine(
          file, (number, text) -> blanks[0] |= number == line && text.matches("\\s*\\S*\\d\\s.*"));
    }
    return blanks[0];
  }
}
