package org.semidense.formats.text;

import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.semidense.formats.BadInputException;

/**
 * Streams the rows of a table of numbers, however it was saved. Titles, headers, comments, remarks
 * and blank rows are passed over. Every row has as many cells as the first, and a file has one
 * decimal mark. A file without rows gives none, and no error.
 */
public final class NumberTable {
  /** Characters. A longer line is not cut into cells, which would take many times its memory. */
  private static final int MAX_ROW_LENGTH = 1 << 16;

  private static final Pattern STARTS_AS_NUMBER = Pattern.compile("[-+.]*+\\d");
  private static final Pattern MISSING_VALUE =
      Pattern.compile("(?i)nan|inf(inity)?|n/?a|null|none");

  private final String name;
  private final Consumer<Row> rows;
  private String headerLine = "";
  private List<String> header = List.of();
  private int columns;
  private int firstPointLine;
  private int firstCommaLine;

  private NumberTable(String name, Consumer<Row> rows) {
    this.name = name;
    this.rows = rows;
  }

  /** Hands each row to {@code rows}, in order. */
  public static void read(Path file, Consumer<Row> rows) {
    TextFile.forEachLine(file, new NumberTable(file.toString(), rows)::line);
  }

  /** The same for a stream, which messages call {@code name}. */
  public static void read(String name, InputStream in, Consumer<Row> rows) {
    TextFile.forEachLine(name, in, new NumberTable(name, rows)::line);
  }

  private void line(int number, String text) {
    TextFile.requireShort(name, number, text, MAX_ROW_LENGTH);
    Cells.refuseErrorCell(name, number, text);
    List<String> cells = Cells.of(text);
    if (columns == 0) {
      if (!looksLikeData(cells)) {
        headerLine = text.chars().anyMatch(Character::isLetter) ? text : headerLine;
        return;
      }
      columns = withoutRemarks(cells).size();
      header = names(headerLine);
    }
    if (cells.isEmpty() || text.equals(headerLine)) {
      return;
    }
    cells = withoutRemarks(cells);
    if (cells.size() != columns) {
      throw TextFile.error(
          name,
          number,
          String.format(
              Locale.ROOT,
              "%s has %d values, but the rows above have %d. Mend or remove the line.",
              TextFile.quote(text),
              cells.size(),
              columns));
    }
    rows.accept(new Row(number, cells));
  }

  /** A first row with a typing error in it must still count as data, or it would vanish. */
  private static boolean looksLikeData(List<String> cells) {
    if (!cells.isEmpty()
        && Decimals.isNumber(cells.get(0))
        && (cells.size() <= 2 || hasDigit(cells.get(1)))) {
      return true;
    }
    // A date and a time make a title, though both start as numbers do.
    long numeric =
        cells.stream().filter(cell -> STARTS_AS_NUMBER.matcher(cell).lookingAt()).count();
    return 2 * numeric > cells.size()
        && (numeric >= 3 || cells.stream().anyMatch(Decimals::isNumber));
  }

  /** Words after a row's values are somebody's notes. The second cell may be a file's name. */
  private static List<String> withoutRemarks(List<String> cells) {
    int end = cells.size();
    while (end > 2 && isRemark(cells.get(end - 1))) {
      end--;
    }
    return end == cells.size() ? cells : cells.subList(0, end);
  }

  private static boolean isRemark(String cell) {
    return !cell.isEmpty()
        && Character.isLetter(cell.charAt(0))
        && !hasDigit(cell)
        && !MISSING_VALUE.matcher(cell).matches();
  }

  private static boolean hasDigit(String cell) {
    return cell.chars().anyMatch(Character::isDigit);
  }

  private static List<String> names(String line) {
    String text = line.replaceFirst("^[\\s#%/]+", "").replace("#", "");
    for (char separator : new char[] {';', '\t', '|', ','}) {
      if (text.indexOf(separator) >= 0) {
        return List.copyOf(Cells.split(text, separator));
      }
    }
    return List.copyOf(Cells.split(text, Cells.BLANKS));
  }

  /** One row. Columns count from 0. A cell is checked when it is asked for. */
  public final class Row {
    private final int line;
    private final List<String> cells;

    private Row(int line, List<String> cells) {
      this.line = line;
      this.cells = cells;
    }

    /** The line's number in the file, from 1. */
    public int line() {
      return line;
    }

    public int size() {
      return cells.size();
    }

    /** The cells of the last line of words or comment above the first row. It may be a title. */
    public List<String> header() {
      return header;
    }

    public String text(int column) {
      if (column >= cells.size()) {
        throw error("it has " + cells.size() + " values, where " + (column + 1) + " are needed.");
      }
      return cells.get(column);
    }

    /** A finite number. */
    public double number(int column) {
      String cell = text(column);
      double value = Decimals.parse(cell);
      if (Double.isNaN(value)) {
        throw error(
            "column "
                + (column + 1)
                + " holds "
                + TextFile.quote(cell)
                + ", which is not a number. Write numbers like -1234.5, or remove the line.");
      }
      checkDecimalMark(cell);
      return value;
    }

    /** Every digit of a number, such as a stamp in nanoseconds, which a double would round. */
    public BigDecimal exact(int column) {
      number(column);
      return Decimals.exact(text(column));
    }

    /** A stamp in seconds, rounded once. Unix times in ms, us and ns are told by their size. */
    public double seconds(int column) {
      double value = number(column);
      int exponent = Decimals.stampExponent(value);
      return exponent == 0 ? value : exact(column).scaleByPowerOfTen(exponent).doubleValue();
    }

    /** A fault in this row, to throw. The cause is a sentence that starts in lower case. */
    public BadInputException error(String cause) {
      return TextFile.error(name, line, cause);
    }

    private void checkDecimalMark(String cell) {
      if (firstPointLine == 0 && cell.indexOf('.') >= 0) {
        firstPointLine = line;
      } else if (firstCommaLine == 0 && cell.indexOf(',') >= 0) {
        firstCommaLine = line;
      }
      if (firstPointLine > 0 && firstCommaLine > 0) {
        throw error(
            String.format(
                Locale.ROOT,
                "%s is ambiguous, as numbers have a point in line %d and a comma in line %d."
                    + " Use one decimal mark, and no thousands separators.",
                TextFile.quote(cell),
                firstPointLine,
                firstCommaLine));
      }
    }
  }
}
