package org.semidense.formats.g2o;

import java.util.List;
import java.util.Locale;
import org.semidense.formats.BadInputException;
import org.semidense.formats.text.Cells;
import org.semidense.formats.text.Decimals;
import org.semidense.formats.text.TextFile;

/** One line of a g2o file, cut into its tag (cell 0) and its values. */
record Line(String file, int number, List<String> cells, DecimalMark mark) {
  /** In characters. A longer line is not cut into cells, which would take many times its memory. */
  private static final int MAX_LENGTH = 1 << 20;

  /** Far beyond any real value, and small enough that costs stay finite. */
  private static final double LARGEST = 1e40;

  static Line of(String file, int number, String text, DecimalMark mark) {
    if (text.length() > MAX_LENGTH) {
      throw TextFile.error(
          file,
          number,
          "it has " + text.length() + " characters, and the limit is " + MAX_LENGTH + ".");
    }
    return new Line(file, number, Cells.of(text), mark);
  }

  String tag() {
    return cells.get(0).toUpperCase(Locale.ROOT);
  }

  void requireValues(int count) {
    if (cells.size() - 1 != count) {
      throw error(
          tag()
              + " takes "
              + count
              + " values, but has "
              + (cells.size() - 1)
              + ". Mend or remove the line.");
    }
  }

  long id(int cell) {
    try {
      return Long.parseLong(cells.get(cell));
    } catch (NumberFormatException e) {
      throw error("the id " + TextFile.quote(cells.get(cell)) + " is not a whole number.");
    }
  }

  double[] numbers(int firstCell, int count) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      String cell = cells.get(firstCell + i);
      values[i] = Decimals.parse(cell);
      if (Double.isNaN(values[i])) {
        throw error(TextFile.quote(cell) + " is not a number. Write numbers like -1234.5.");
      } else if (Math.abs(values[i]) > LARGEST) {
        throw error(TextFile.quote(cell) + " is beyond the limit of " + LARGEST + ".");
      } else if (!mark.agreesWith(cell)) {
        throw error(
            TextFile.quote(cell)
                + " is ambiguous, as the file has decimal points and commas."
                + " Use one decimal mark, and no thousands separators.");
      }
    }
    return values;
  }

  /** A fault to throw. The cause is a sentence that starts in lower case. */
  BadInputException error(String cause) {
    return TextFile.error(file, number, cause);
  }
}
