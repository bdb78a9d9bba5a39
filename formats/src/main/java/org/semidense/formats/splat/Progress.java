package org.semidense.formats.splat;

/** Hears how an export goes, from any thread. */
public interface Progress {
  /** So many frames of a step are done. */
  void show(String step, int done, int total);

  /** A sentence for the user. */
  void note(String text);
}
