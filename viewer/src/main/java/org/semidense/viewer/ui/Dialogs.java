package org.semidense.viewer.ui;

import static org.semidense.viewer.ui.Theme.px;

import imgui.ImGui;
import imgui.flag.ImGuiCond;
import imgui.flag.ImGuiInputTextFlags;
import imgui.flag.ImGuiKey;
import imgui.flag.ImGuiTableFlags;
import imgui.flag.ImGuiWindowFlags;
import imgui.type.ImString;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.semidense.viewer.backend.Export;
import org.semidense.viewer.backend.Notice;
import org.semidense.viewer.backend.SeekableInput;

/** Opens the dialogs, one at a time, and holds the simple ones. */
final class Dialogs {
  private static final String POPUP = "###dialog";
  private static final int FLAGS = ImGuiWindowFlags.AlwaysAutoResize | ImGuiWindowFlags.NoMove;
  private static final String[][] MOUSE = {
    {"Drag", "Orbit"},
    {"Right drag", "Pan (or Shift and drag)"},
    {"Wheel", "Zoom"},
    {"Click", "Select a keyframe or an edge"},
    {"Double click", "Orbit about that point"},
    {"Drag the timeline", "Show that frame and its camera"},
    {"Drop files", "Open them, as one recording"}
  };

  private record Simple(String title, BooleanSupplier content) implements Dialog {
    @Override
    public boolean draw() {
      return content.getAsBoolean();
    }
  }

  private final Workspace workspace;
  private @Nullable Dialog current;

  /** Comes back when the dialog in front of it is done. */
  private @Nullable Dialog behind;

  /** Kept, so that a painted mask outlasts a calibration that is refused. */
  private @Nullable OpenDialog lastOpened;

  Dialogs(Workspace workspace) {
    this.workspace = workspace;
  }

  boolean isOpen() {
    return current != null;
  }

  boolean wantsFrame() {
    return current != null && current.isWaiting();
  }

  void draw() {
    if (current == null && workspace.question != null) {
      ask(workspace.question);
      workspace.question = null;
    }
    Dialog dialog = current;
    if (dialog == null) {
      return;
    }
    boolean appearing = !ImGui.isPopupOpen(POPUP);
    if (appearing) {
      ImGui.openPopup(POPUP);
    }
    ImGui.setNextWindowPos(
        ImGui.getIO().getDisplaySizeX() / 2,
        ImGui.getIO().getDisplaySizeY() / 2,
        ImGuiCond.Always,
        0.5f,
        0.5f);
    if (ImGui.beginPopupModal(dialog.title() + POPUP, FLAGS)) {
      if (dialog.draw() || ImGui.isKeyPressed(ImGuiKey.Escape, false)) {
        ImGui.closeCurrentPopup();
        // One dialog may have led to the next.
        if (dialog.equals(current)) {
          current = behind;
          behind = null;
        }
      }
      ImGui.endPopup();
    }
  }

  /** Opens an input, after asking how if it is footage. */
  void open(String input) {
    Optional<SeekableInput> footage = workspace.backend.footageOf(input);
    if (footage.isEmpty()) {
      workspace.open(input);
      return;
    }
    if (lastOpened == null || !lastOpened.isRetryOf(input)) {
      lastOpened = new OpenDialog(workspace, this, input, footage.get());
    }
    behind = null;
    current = lastOpened;
  }

  /** Asks for a file, and then returns to the present dialog. */
  void askForFile(String title, Consumer<Path> then) {
    behind = current;
    current = new FileDialog(workspace.preferences, FileDialog.Kind.FILE, title, "", then);
  }

  void open(FileDialog.Kind kind) {
    String title =
        kind == FileDialog.Kind.FILE
            ? "Open a video, map or trajectory"
            : "Open a folder of images";
    current = new FileDialog(workspace.preferences, kind, title, "", path -> open(path.toString()));
  }

  private void ask(Notice question) {
    current =
        new Simple(
            "Choose",
            () -> {
              Widgets.text(Theme.TEXT, question.text());
              for (Notice.Answer answer : question.answers()) {
                if (ImGui.button(answer.label(), px(480), 0)) {
                  answer.chosen().run();
                  return true;
                }
              }
              ImGui.separator();
              return ImGui.button("Cancel", px(480), 0);
            });
  }

  void chooseCalibration() {
    current =
        new FileDialog(
            workspace.preferences,
            FileDialog.Kind.FILE,
            "Open a calibration",
            "",
            workspace.backend::useCalibration);
  }

  void openWebcam() {
    current = new WebcamDialog(workspace);
  }

  void openStream() {
    ImString address = new ImString(2048);
    current =
        new Simple(
            "Open a stream",
            () -> {
              Widgets.text(
                  Theme.DIM, "The address that a network camera or a phone's camera app shows:");
              if (ImGui.isWindowAppearing()) {
                ImGui.setKeyboardFocusHere();
              }
              ImGui.setNextItemWidth(px(480));
              boolean entered =
                  ImGui.inputTextWithHint(
                      "##address",
                      "rtsp://... or http://...",
                      address,
                      ImGuiInputTextFlags.EnterReturnsTrue);
              if ((Widgets.toggle("Open", true, px(80)) || entered) && !address.get().isBlank()) {
                workspace.open(address.get().strip());
                return true;
              }
              return Dialog.cancelButton();
            });
  }

  void chooseExport() {
    current =
        new Simple(
            "Export",
            () -> {
              for (Export what : Export.values()) {
                if (ImGui.button(what.label(), px(270), 0)) {
                  current =
                      new FileDialog(
                          workspace.preferences,
                          FileDialog.Kind.NEW,
                          "Export: " + what.label(),
                          what.usualName(),
                          path -> workspace.backend.export(what, path));
                  return true;
                }
              }
              ImGui.separator();
              return ImGui.button("Cancel", px(270), 0);
            });
  }

  void showHelp(List<Action> actions) {
    List<String[]> rows = new ArrayList<>();
    actions.stream()
        .filter(action -> !action.shortcut().isEmpty())
        .forEach(
            action ->
                rows.add(new String[] {action.shortcut(), action.label().replace("...", "")}));
    rows.addAll(List.of(MOUSE));
    int half = (rows.size() + 1) / 2;
    current =
        new Simple(
            "Keys and mouse",
            () -> {
              if (ImGui.beginTable("keys", 4, ImGuiTableFlags.SizingFixedFit)) {
                for (int i = 0; i < half; i++) {
                  ImGui.tableNextRow();
                  for (int row = i; row < rows.size(); row += half) {
                    ImGui.tableNextColumn();
                    Widgets.text(Theme.ACCENT, rows.get(row)[0] + "  ");
                    ImGui.tableNextColumn();
                    ImGui.textUnformatted(rows.get(row)[1] + "      ");
                  }
                }
                ImGui.endTable();
              }
              return ImGui.button("Close", px(80), 0);
            });
  }
}
