package org.semidense.app.bench;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A Markdown table that is printed a row at a time. The first column holds names. */
final class Table {
  private static final int LEAST_WIDTH = 8;

  private final PrintWriter out;
  private final int[] widths;

  Table(PrintWriter out, List<String> headings, int longestName) {
    this.out = out;
    widths =
        headings.stream().mapToInt(heading -> Math.max(LEAST_WIDTH, heading.length())).toArray();
    widths[0] = Math.max(widths[0], longestName);
    print(headings);
    print(
        IntStream.range(0, widths.length)
            .mapToObj(i -> "-".repeat(widths[i] - 1) + (i == 0 ? "-" : ":"))
            .toList());
  }

  /** A dash stands for NaN. */
  static String cell(double value, int decimals) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  void print(List<String> cells) {
    StringBuilder line = new StringBuilder("|");
    for (int i = 0; i < widths.length; i++) {
      String padding = " ".repeat(Math.max(0, widths[i] - cells.get(i).length()));
      line.append(' ')
          .append(i == 0 ? cells.get(i) + padding : padding + cells.get(i))
          .append(" |");
    }
    out.println(line);
    out.flush();
  }
}
