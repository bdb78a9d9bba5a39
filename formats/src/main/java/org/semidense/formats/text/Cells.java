package org.semidense.formats.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a line into cells, at whichever separator it uses. */
public final class Cells {
  /** Stands for any run of spaces and tabs. */
  static final char BLANKS = ' ';

  /**
   * A spreadsheet's error where a comment would start. One in another language is told by its shape
   * and by the value that follows it, since a comment may shout too.
   */
  private static final Pattern ERROR_CELL =
      Pattern.compile(
          "#(N/A|DIV/0!|NAME\\?|(VALUE|REF|NUM|NULL|SPILL|CALC|FIELD|ERROR)!)(?=[\\s,;|\"]|$)"
              + "|#(NV|N/[BD]|[\\p{Lu}\\u00A1\\u00BF][\\p{Lu}/0]++[!?])(?=[\\s,;|\"]++[-+.#\\d])");

  private Cells() {}

  /** Refuses a line with a cell such as #N/A, which would pass for a comment. */
  public static void refuseErrorCell(String name, int number, String line) {
    int hash = line.indexOf('#');
    if (hash < 0 || isWholeComment(line.strip())) {
      return;
    }
    Matcher error = ERROR_CELL.matcher(line).region(hash, line.length());
    if (error.lookingAt()) {
      throw TextFile.error(
          name,
          number,
          TextFile.quote(error.group())
              + " is a spreadsheet's error, not a number. Mend the formula, or remove the line.");
    }
  }

  /** The line's cells, without quotes, a comment, or empty cells at the end. */
  public static List<String> of(String line) {
    String content = withoutComment(line);
    return split(content, separatorOf(content));
  }

  /** What stands before a comment, which starts with # anywhere, or with % or // in front. */
  static String withoutComment(String line) {
    String text = line.strip();
    if (isWholeComment(text) || text.startsWith("\"#")) {
      return "";
    }
    int hash = text.indexOf('#');
    return hash < 0 ? text : text.substring(0, hash).strip();
  }

  private static boolean isWholeComment(String text) {
    return text.startsWith("%") || text.startsWith("//");
  }

  /** Commas are decimal marks where semicolons, bars or blanks alone part the values. */
  static char separatorOf(String line) {
    if (line.indexOf(';') >= 0 && line.indexOf(';') < line.length() - 1) {
      return ';';
    } else if (line.indexOf('|') >= 0) {
      return '|';
    }
    return line.indexOf(',') >= 0 && !partedByBlanks(line) ? ',' : BLANKS;
  }

  private static boolean partedByBlanks(String line) {
    char before = ',';
    boolean blank = false;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (c > ' ') {
        // A word after the blank may be a unit, as in 0.5 m,2 m.
        boolean word = blank && Character.isLetter(c) && line.indexOf(',', i) >= 0;
        if (blank && !word && c != ',' && (Character.isDigit(before) || before == '"')) {
          return true;
        }
        before = c;
      }
      blank = c <= ' ';
    }
    return false;
  }

  static List<String> split(String line, char separator) {
    List<String> cells = new ArrayList<>();
    int end = line.endsWith(";") ? line.length() - 1 : line.length();
    int start = 0;
    boolean quoted = false;
    for (int i = 0; i <= end; i++) {
      char c = i < end ? line.charAt(i) : separator;
      quoted = i < end && quoted != (c == '"');
      if (!quoted && (separator == BLANKS ? c <= ' ' : c == separator)) {
        if (i > start || separator != BLANKS) {
          cells.add(unquote(line.substring(start, i).strip()));
        }
        start = i + 1;
      }
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  private static String unquote(String cell) {
    boolean quoted = cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"");
    return quoted ? cell.substring(1, cell.length() - 1).strip() : cell;
  }
}
