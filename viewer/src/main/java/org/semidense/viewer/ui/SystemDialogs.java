package org.semidense.viewer.ui;

import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.util.tinyfd.TinyFileDialogs;

/** The system's own file dialogs. They run in a helper program, so no toolkit is loaded here. */
final class SystemDialogs {
  /** The library's other ways to ask, such as a prompt in a terminal, are worse than our own. */
  private static final String GOOD_ONES =
      "windows.*|applescript|kdialog|zenity.*|matedialog|qarma|yad";

  /** How a dialog ended: {@code shown} is false if the system has none. */
  record Answer(boolean shown, @Nullable String path) {}

  private static volatile boolean missing;

  private SystemDialogs() {}

  /** False once it is known that there are none. Finding that out takes a moment. */
  static boolean mayExist() {
    return !missing;
  }

  /** Waits for the user. */
  static synchronized Answer ask(FileDialog.Kind kind, String title, String start) {
    try (MemoryStack stack = MemoryStack.stackPush()) {
      // This title only asks what would be used. Its result is no string, hence the raw call.
      TinyFileDialogs.ntinyfd_selectFolderDialog(
          MemoryUtil.memAddress(stack.UTF8("tinyfd_query")), MemoryUtil.memAddress(stack.UTF8("")));
      if (!String.valueOf(TinyFileDialogs.tinyfd_getGlobalChar("tinyfd_response"))
          .matches(GOOD_ONES)) {
        missing = true;
        return new Answer(false, null);
      }
      // The library builds a shell's command line from the path.
      String plain = start.matches("[^'\"`$]*") ? start : "";
      return new Answer(
          true,
          switch (kind) {
            case FILE -> TinyFileDialogs.tinyfd_openFileDialog(title, plain, null, null, false);
            case FOLDER -> TinyFileDialogs.tinyfd_selectFolderDialog(title, plain);
            case NEW -> TinyFileDialogs.tinyfd_saveFileDialog(title, plain, null, null);
          });
    } catch (LinkageError e) {
      return new Answer(false, null);
    }
  }
}
