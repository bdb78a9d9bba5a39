package org.semidense.viewer.ui;

import imgui.ImGui;
import java.util.function.BooleanSupplier;

/**
 * Something the user can do, from a menu, a button or a key.
 *
 * @param shortcut as {@link KeyPress} names it, or empty
 */
record Action(String label, String shortcut, BooleanSupplier enabled, Runnable effect) {
  void menuItem() {
    if (ImGui.menuItem(label, shortcut, false, enabled.getAsBoolean())) {
      effect.run();
    }
  }

  void button(String text, boolean down, float width) {
    ImGui.beginDisabled(!enabled.getAsBoolean());
    if (Widgets.toggle(text, down, width)) {
      effect.run();
    }
    ImGui.endDisabled();
    Widgets.hint(label + " (" + shortcut + ")");
  }

  void runIf(KeyPress press) {
    if (!shortcut.isEmpty() && shortcut.equals(press.name()) && enabled.getAsBoolean()) {
      effect.run();
    }
  }
}
