package org.semidense.viewer.backend;

import java.util.List;

/**
 * A message for the user. An error stays on the screen until it is dismissed.
 *
 * @param answers to choose from, if it is a question
 */
public record Notice(String text, boolean isError, List<Answer> answers) {
  /** {@code chosen} is run on the window's thread, and must return at once. */
  public record Answer(String label, Runnable chosen) {}

  public static Notice info(String text) {
    return new Notice(text, false, List.of());
  }

  public static Notice error(String text) {
    return new Notice(text, true, List.of());
  }

  public static Notice question(String text, List<Answer> answers) {
    return new Notice(text, false, answers);
  }
}
