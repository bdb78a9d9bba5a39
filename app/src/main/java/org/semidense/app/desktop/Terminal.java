package org.semidense.app.desktop;

import org.semidense.app.run.Outcome;

/** The terminal behind the window, which hears of runs as it does without one. */
public interface Terminal {
  void note(String text);

  /** Prints how a run ended, and gives the exit status that stands for it. */
  int report(Outcome outcome);

  /** Prints a fault, and gives the exit status that stands for it. */
  int report(Throwable fault);
}
