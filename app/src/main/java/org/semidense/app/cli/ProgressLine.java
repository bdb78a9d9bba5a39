package org.semidense.app.cli;

import java.io.PrintWriter;
import java.util.Locale;

/** Progress and notes on standard error: a bar on a terminal, and now and then a line in a log. */
final class ProgressLine {
  private static final int BAR_WIDTH = 20;
  private static final int MOST_COLUMNS = 79;
  private static final double LOG_INTERVAL_SECONDS = 10;

  private final PrintWriter err;
  private final boolean terminal;
  private double lastLogged;
  private int columnsDrawn;

  ProgressLine(PrintWriter err, boolean terminal) {
    this.err = err;
    this.terminal = terminal;
  }

  @SuppressWarnings("SystemConsoleNull") // jdk.console in jvm.options keeps the older meaning.
  static ProgressLine on(PrintWriter err) {
    return new ProgressLine(err, System.console() != null);
  }

  /** Words the state of a run after some seconds. {@code expected} is 0 if it is not known. */
  static String describe(int frames, int expected, double seconds, String activity) {
    double rate = frames / Math.max(seconds, 1e-3);
    if (expected == 0) {
      return String.format(
          Locale.ROOT, "%d frames  %.0f/s  %s  %s", frames, rate, clock(seconds), activity);
    }
    int total = Math.max(expected, frames);
    int filled = (int) ((long) BAR_WIDTH * frames / total);
    return String.format(
        Locale.ROOT,
        "[%s%s] %d/%d  %.0f/s  %s left  %s",
        "#".repeat(filled),
        "-".repeat(BAR_WIDTH - filled),
        frames,
        total,
        rate,
        frames == 0 ? "?:??" : clock((total - frames) / rate),
        activity);
  }

  synchronized void show(String line, double seconds) {
    if (terminal) {
      draw(line.substring(0, Math.min(line.length(), MOST_COLUMNS)));
    } else if (seconds >= lastLogged + LOG_INTERVAL_SECONDS) {
      lastLogged = seconds;
      note(line);
    }
  }

  synchronized void note(String text) {
    clear();
    err.println(text);
    err.flush();
  }

  synchronized void clear() {
    if (columnsDrawn > 0) {
      draw("");
    }
  }

  /** Overwrites with spaces, which needs no escape codes. */
  private void draw(String line) {
    err.print(line + " ".repeat(Math.max(0, columnsDrawn - line.length())) + "\r");
    err.flush();
    columnsDrawn = line.length();
  }

  private static String clock(double seconds) {
    long whole = Math.round(seconds);
    return String.format(Locale.ROOT, "%d:%02d", whole / 60, whole % 60);
  }
}
