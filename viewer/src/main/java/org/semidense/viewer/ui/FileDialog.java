package org.semidense.viewer.ui;

import static org.semidense.viewer.ui.Theme.px;

import imgui.ImGui;
import imgui.flag.ImGuiCol;
import imgui.flag.ImGuiInputTextFlags;
import imgui.flag.ImGuiMouseButton;
import imgui.flag.ImGuiSelectableFlags;
import imgui.type.ImString;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Asks for a path: in the system's dialog where there is one, and else in the window. */
final class FileDialog implements Dialog {
  static final String USE_SYSTEM = "systemDialogs";

  /** What is asked for. */
  enum Kind {
    FILE,
    FOLDER,
    /** A place to write. */
    NEW
  }

  private static final int MOST_LISTED = 5000;

  private final Preferences preferences;
  private final Kind kind;
  private final String title;
  private final String usualName;
  private final Consumer<Path> then;
  private final ImString typed = new ImString(4096);
  private @Nullable CompletableFuture<SystemDialogs.Answer> system;
  private Path folder;
  private List<String> entries = List.of();
  private String problem = "";
  private String mayReplace = "";
  private boolean wantsFocus = true;

  FileDialog(
      Preferences preferences, Kind kind, String title, String usualName, Consumer<Path> then) {
    this.preferences = preferences;
    this.kind = kind;
    this.title = title;
    this.usualName = usualName;
    this.then = then;
    File last = new File(preferences.text("folder", ""));
    folder = (last.isDirectory() ? last.toPath() : Path.of("")).toAbsolutePath();
    enter(folder);
    if (preferences.flag(USE_SYSTEM, true) && SystemDialogs.mayExist()) {
      String start = typed.get();
      system = Dialog.inBackground(() -> SystemDialogs.ask(kind, title, start));
    }
  }

  @Override
  public String title() {
    return title;
  }

  @Override
  public boolean isWaiting() {
    return system != null;
  }

  @Override
  public boolean draw() {
    if (system != null && !system.isDone()) {
      Widgets.text(Theme.DIM, "Waiting for the system's dialog...");
      return Dialog.cancelButton();
    }
    if (system != null) {
      SystemDialogs.Answer answer = system.join();
      system = null;
      String path = answer.path();
      // The system's dialog has asked already whether to replace a file.
      mayReplace = String.valueOf(path);
      if (answer.shown() && (path == null || accept(path))) {
        return true;
      }
    }
    if (wantsFocus) {
      ImGui.setKeyboardFocusHere();
      wantsFocus = false;
    }
    ImGui.setNextItemWidth(px(560));
    boolean done =
        ImGui.inputText(
            "##path",
            typed,
            ImGuiInputTextFlags.EnterReturnsTrue | ImGuiInputTextFlags.AutoSelectAll);
    done |= drawEntries();
    if (!problem.isEmpty()) {
      Widgets.wrapped(Theme.BAD, problem);
    }
    done |= Widgets.toggle(kind == Kind.NEW ? "Save" : "Open", true, px(80));
    return Dialog.cancelButton() || (done && accept(typed.get()));
  }

  /** Says whether a file was double-clicked. */
  private boolean drawEntries() {
    boolean chosen = false;
    if (ImGui.beginChild(
        "entries", px(560), Math.min(px(300), ImGui.getIO().getDisplaySizeY() / 2), true)) {
      for (String name : entries) {
        boolean isFolder = name.endsWith("/");
        ImGui.pushStyleColor(ImGuiCol.Text, Theme.colour(isFolder ? Theme.ACCENT : Theme.TEXT));
        if (ImGui.selectable(
            name,
            !isFolder && typed.get().endsWith(File.separator + name),
            ImGuiSelectableFlags.AllowDoubleClick)) {
          boolean twice = ImGui.isMouseDoubleClicked(ImGuiMouseButton.Left);
          if (!isFolder) {
            typed.set(folder.resolve(name).toString());
            chosen = twice;
          } else if (!twice) {
            enter(folder.resolve(name).normalize());
            ImGui.setScrollY(0);
          }
        }
        ImGui.popStyleColor();
      }
    }
    ImGui.endChild();
    return chosen;
  }

  private void enter(Path newFolder) {
    try (Stream<Path> listing = Files.list(newFolder)) {
      Stream<String> names =
          listing
              .limit(MOST_LISTED)
              .map(path -> path.getFileName() + (Files.isDirectory(path) ? "/" : ""))
              .filter(name -> !name.startsWith("."))
              .sorted(
                  Comparator.comparing((String name) -> !name.endsWith("/"))
                      .thenComparing(String.CASE_INSENSITIVE_ORDER));
      entries = Stream.concat(Stream.of("../"), names).toList();
      folder = newFolder;
      typed.set(folder + (folder.getParent() == null ? "" : File.separator) + usualName);
      problem = "";
    } catch (IOException | UncheckedIOException e) {
      problem = newFolder + " cannot be listed. Type a path instead.";
    }
  }

  /** Hands the path on if it is of the kind asked for, and says whether it was. */
  private boolean accept(String text) {
    wantsFocus = true;
    Path path;
    try {
      path =
          folder
              .resolve(
                  text.startsWith("~/")
                      ? System.getProperty("user.home") + text.substring(1)
                      : text)
              .normalize();
    } catch (InvalidPathException e) {
      problem = "That is not a path: " + e.getReason() + ".";
      return false;
    }
    if (kind == Kind.FILE && Files.isDirectory(path)) {
      enter(path);
    } else if (kind != Kind.NEW && !Files.exists(path)) {
      problem = path + " does not exist.";
    } else if (kind == Kind.NEW && Files.exists(path) && !text.equals(mayReplace)) {
      problem = path + " exists. Save again to use this name all the same.";
      mayReplace = text;
    } else {
      preferences.set("folder", Objects.requireNonNullElse(path.getParent(), path));
      then.accept(path);
      return true;
    }
    return false;
  }
}
