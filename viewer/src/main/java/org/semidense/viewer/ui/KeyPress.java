package org.semidense.viewer.ui;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.lwjgl.glfw.GLFW;

/**
 * A key with the modifier that it had, which Dear ImGui loses when a press is shorter than a frame.
 *
 * @param name such as "G", "Ctrl+O" or "Space"; a Mac's Command counts as Ctrl
 */
public record KeyPress(String name) {
  private static final Set<String> REPEATING = Set.of("N", "Left", "Right", ",", ".");

  /** The press in GLFW's event, if it is one. */
  public static Optional<KeyPress> of(int key, int scancode, int action, int modifiers) {
    boolean control = (modifiers & (GLFW.GLFW_MOD_CONTROL | GLFW.GLFW_MOD_SUPER)) != 0;
    String name = (control ? "Ctrl+" : "") + name(key, scancode);
    boolean counts =
        action == GLFW.GLFW_PRESS || (action == GLFW.GLFW_REPEAT && REPEATING.contains(name));
    return counts ? Optional.of(new KeyPress(name)) : Optional.empty();
  }

  private static String name(int key, int scancode) {
    return switch (key) {
      case GLFW.GLFW_KEY_SPACE -> "Space";
      case GLFW.GLFW_KEY_ESCAPE -> "Esc";
      case GLFW.GLFW_KEY_END -> "End";
      case GLFW.GLFW_KEY_LEFT -> "Left";
      case GLFW.GLFW_KEY_RIGHT -> "Right";
      case GLFW.GLFW_KEY_F1 -> "F1";
      case GLFW.GLFW_KEY_UNKNOWN -> "?";
      default -> {
        // The user's layout names the letters. Other keys go by their place on an American one.
        String printed = String.valueOf(GLFW.glfwGetKeyName(key, scancode));
        yield printed.matches("[a-zA-Z]")
            ? printed.toUpperCase(Locale.ROOT)
            : Character.toString(key);
      }
    };
  }
}
