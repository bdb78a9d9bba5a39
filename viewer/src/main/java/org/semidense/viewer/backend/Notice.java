package org.semidense.viewer.backend;

/** A message for the user. An error stays on the screen until it is dismissed. */
public record Notice(String text, boolean isError) {
  public static Notice info(String text) {
    return new Notice(text, false);
  }

  public static Notice error(String text) {
    return new Notice(text, true);
  }
}
