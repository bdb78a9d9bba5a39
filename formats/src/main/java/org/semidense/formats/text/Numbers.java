package org.semidense.formats.text;

import com.fasterxml.jackson.core.io.NumberOutput;

/** Numbers as text: fast in a cold JVM, and the same in every locale and Java version. */
public final class Numbers {
  private Numbers() {}

  /** The shortest text that reads back as the same double. */
  public static String exact(double value) {
    return value == 0 ? "0" : NumberOutput.toString(value, true);
  }

  /** The values, exactly, each after a space. */
  public static String spaced(double... values) {
    StringBuilder text = new StringBuilder();
    for (double value : values) {
      text.append(' ').append(exact(value));
    }
    return text.toString();
  }

  /** The value with this many decimals, from 1 to 9. */
  public static String fixed(double value, int decimals) {
    long unit = (long) Math.pow(10, decimals);
    if (!(Math.abs(value) * unit < 1e18)) {
      return exact(value);
    }
    long units = Math.round(Math.abs(value) * unit);
    StringBuilder text = new StringBuilder(value < 0 && units > 0 ? "-" : "").append(units / unit);
    int point = text.length();
    text.append(unit + units % unit).setCharAt(point, '.');
    return text.toString();
  }

  /** As in "1 frame" and "2 frames". */
  public static String count(long number, String thing) {
    return number + " " + thing + (number == 1 ? "" : "s");
  }
}
