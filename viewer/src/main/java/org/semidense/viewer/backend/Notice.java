package org.semidense.viewer.backend;

import java.util.List;

/**
 * A message for the user.
 *
 * @param answers to choose from, if it is a question
 */
public record Notice(String text, Notice.Kind kind, List<Notice.Answer> answers) {
  /** {@code chosen} is run on the window's thread, and must return at once. */
  public record Answer(String label, Runnable chosen) {}

  /** How long it is kept. */
  public enum Kind {
    /** Progress, which the next message replaces for good. */
    PASSING,
    INFO,
    /** It stays on the screen until it is dismissed. */
    ERROR
  }

  public static Notice passing(String text) {
    return new Notice(text, Kind.PASSING, List.of());
  }

  public static Notice info(String text) {
    return new Notice(text, Kind.INFO, List.of());
  }

  public static Notice error(String text) {
    return new Notice(text, Kind.ERROR, List.of());
  }

  public static Notice question(String text, List<Answer> answers) {
    return new Notice(text, Kind.INFO, answers);
  }

  public boolean isError() {
    return kind == Kind.ERROR;
  }
}
