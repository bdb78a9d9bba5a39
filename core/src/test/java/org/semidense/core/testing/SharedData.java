package org.semidense.core.testing;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Path;

/** The folder of real test data, named by the property {@code semidense.data}. */
public final class SharedData {
  private SharedData() {}

  /** A file in that folder. Skips the calling test when no folder is named. */
  public static Path resolve(String relative) {
    String folder = System.getProperty("semidense.data", "");
    assumeFalse(folder.isBlank(), "semidense.data names no folder");
    return Path.of(folder, relative);
  }
}
