package org.semidense.formats.text;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigDecimal;

/** Decimal numbers with a point or a comma, read the same way in every locale. */
public final class Decimals {
  private static final int MAX_LENGTH = 400;
  private static final int MAX_EXPONENT_DIGITS = 3;

  private Decimals() {}

  /** Whether it is like -1.5e3 or -1,5e3. NaN, hexadecimal and grouped digits are not. */
  public static boolean isNumber(String text) {
    int start = afterSign(text, 0);
    int at = afterDigits(text, start);
    int digits = at - start;
    if (at < text.length() && (text.charAt(at) == '.' || text.charAt(at) == ',')) {
      start = at + 1;
      at = afterDigits(text, start);
      digits += at - start;
    }
    if (at < text.length() && (text.charAt(at) == 'e' || text.charAt(at) == 'E')) {
      start = afterSign(text, at + 1);
      at = afterDigits(text, start);
      if (at == start || at - start > MAX_EXPONENT_DIGITS) {
        return false;
      }
    }
    return digits > 0 && at == text.length() && at <= MAX_LENGTH;
  }

  /** The nearest double, or NaN if the text is no finite number. */
  public static double parse(String text) {
    double value =
        isNumber(text) ? NumberInput.parseDouble(text.replace(',', '.'), true) : Double.NaN;
    return Double.isInfinite(value) ? Double.NaN : value;
  }

  /** Every digit of a text that {@link #isNumber} accepts. */
  public static BigDecimal exact(String text) {
    return new BigDecimal(text.replace(',', '.'));
  }

  /**
   * The power of ten that turns a stamp into seconds, going by its size: Unix time in nanoseconds
   * (-9), microseconds (-6) or milliseconds (-3), and otherwise seconds (0).
   */
  public static int stampExponent(double stamp) {
    return stamp >= 1e17 ? -9 : stamp >= 1e14 ? -6 : stamp >= 1e11 ? -3 : 0;
  }

  private static int afterSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
