package org.semidense.viewer;

import imgui.ImGui;
import imgui.assertion.ImAssertCallback;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Loads Dear ImGui's native library, and takes over its assertions. */
final class DearImGui {
  private static final String LINUX_LIBRARY = "libimgui-java64.so";
  private static final String PATH_PROPERTY = "imgui.library.path";

  private DearImGui() {}

  /**
   * Left alone, the binding unpacks to one fixed name in the temporary folder. On Linux all users
   * share that folder, so the first would own the file, and the others would fail or run it.
   */
  static void load() throws IOException {
    try (InputStream packed =
        DearImGui.class.getResourceAsStream("/io/imgui/java/native-bin/" + LINUX_LIBRARY)) {
      if (packed == null || System.getProperty(PATH_PROPERTY) != null) {
        ImGui.init();
        return;
      }
      Path own = Files.createTempDirectory("semidense-");
      try {
        Files.copy(packed, own.resolve(LINUX_LIBRARY));
        System.setProperty(PATH_PROPERTY, own.toString());
        ImGui.init();
      } finally {
        Files.deleteIfExists(own.resolve(LINUX_LIBRARY));
        Files.delete(own);
      }
    }
  }

  /**
   * Native code cannot go on after a failed assertion, so {@code lastWords} has to end the process.
   * It runs on the thread that failed.
   */
  static void onFailedAssertion(Consumer<Throwable> lastWords) {
    ImGui.setAssertCallback(
        new ImAssertCallback() {
          @Override
          public void imAssertCallback(String assertion, int line, String file) {
            lastWords.accept(
                new AssertionError(
                    "Dear ImGui requires " + assertion + " at " + file + ":" + line));
          }
        });
  }
}
