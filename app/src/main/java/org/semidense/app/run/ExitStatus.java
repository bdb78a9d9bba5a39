package org.semidense.app.run;

/** How a process ends. */
public final class ExitStatus {
  public static final int DONE = 0;
  public static final int OUR_FAULT = 1;
  public static final int BAD_INPUT = 2;
  public static final int NO_MAP = 3;
  public static final int DOUBTFUL = 4;

  private ExitStatus() {}
}
