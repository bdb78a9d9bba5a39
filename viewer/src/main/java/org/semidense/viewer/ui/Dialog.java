package org.semidense.viewer.ui;

import static org.semidense.viewer.ui.Theme.px;

import imgui.ImGui;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** A question in front of the window. */
interface Dialog {
  String title();

  /** Draws its content, and says whether it is done. */
  boolean draw();

  /** Whether it waits for another thread, and so needs frames without any input. */
  default boolean isWaiting() {
    return false;
  }

  /** Starts something slow on a thread that does not keep the program alive. */
  static <T> CompletableFuture<T> inBackground(Supplier<T> work) {
    return CompletableFuture.supplyAsync(
        work,
        task -> {
          Thread thread = new Thread(task, "dialog");
          thread.setDaemon(true);
          thread.start();
        });
  }

  /** The button that ends a dialog without effect, beside the last one. */
  static boolean cancelButton() {
    ImGui.sameLine();
    return ImGui.button("Cancel", px(80), 0);
  }
}
