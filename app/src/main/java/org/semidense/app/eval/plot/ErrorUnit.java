package org.semidense.app.eval.plot;

import java.util.Locale;

/** The unit in which errors are best read, and how many of it make one metre or degree. */
record ErrorUnit(String symbol, double factor) {
  static final ErrorUnit DEGREES = new ErrorUnit("deg", 1);

  static ErrorUnit forMetres(double largest) {
    return largest < 0.5 ? new ErrorUnit("mm", 1000) : new ErrorUnit("m", 1);
  }

  /** The top of an axis for errors up to this, in this unit. Rounding errors stay at its foot. */
  double top(double largest) {
    return Math.max(1e-3, largest * factor);
  }

  String format(double value) {
    double shown = value * factor;
    int decimals = shown >= 100 ? 0 : shown >= 10 ? 1 : shown >= 1 ? 2 : 3;
    return String.format(Locale.ROOT, "%." + decimals + "f %s", shown, symbol);
  }
}
