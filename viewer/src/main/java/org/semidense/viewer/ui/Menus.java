package org.semidense.viewer.ui;

import static org.semidense.viewer.ui.Theme.px;

import imgui.ImDrawList;
import imgui.ImGui;
import java.util.Arrays;
import java.util.List;
import org.semidense.core.status.RunStatus;
import org.semidense.viewer.backend.Playback;
import org.semidense.viewer.backend.Shown;

/** The menu bar, and the bar of playback controls under it. */
final class Menus {
  private static final float[] ZOOMS = {0.8f, 1, 1.25f, 1.5f, 2};

  private final Workspace workspace;
  private final Actions actions;
  private final Dialogs dialogs;

  Menus(Workspace workspace, Actions actions, Dialogs dialogs) {
    this.dialogs = dialogs;
    this.workspace = workspace;
    this.actions = actions;
  }

  void drawMenuBar() {
    if (ImGui.beginMainMenuBar()) {
      menu("File", this::drawFileMenu);
      menu(
          "Run",
          () ->
              items(
                  actions.play,
                  actions.step,
                  actions.pace,
                  actions.finish,
                  actions.restart,
                  actions.choose,
                  actions.calibrate));
      menu("View", this::drawViewMenu);
      menu("Help", actions.help::menuItem);
      ImGui.endMainMenuBar();
    }
  }

  private void drawFileMenu() {
    items(
        actions.open, actions.openFolder, actions.openWebcam, actions.openStream, actions.openDemo);
    List<String> recent = workspace.preferences.recent();
    if (ImGui.beginMenu("Open again", !recent.isEmpty())) {
      for (String input : recent) {
        if (ImGui.menuItem(input)) {
          dialogs.open(input);
        }
      }
      ImGui.endMenu();
    }
    ImGui.separator();
    items(actions.save, actions.export, actions.dump, actions.screenshot);
    ImGui.separator();
    actions.quit.menuItem();
  }

  private void drawViewMenu() {
    Preferences preferences = workspace.preferences;
    items(actions.frameAll, actions.orbit, actions.follow, actions.through, actions.colour);
    ImGui.separator();
    items(actions.previous, actions.next, actions.earlier, actions.later, actions.measure);
    ImGui.separator();
    items(actions.panels, actions.plots);
    menu(
        "Size of the interface",
        () -> {
          for (float zoom : ZOOMS) {
            if (ImGui.menuItem(Math.round(100 * zoom) + "%", "", zoom == zoom(preferences))) {
              preferences.set("zoom", zoom);
            }
          }
        });
    boolean system = preferences.flag(FileDialog.USE_SYSTEM, true);
    if (ImGui.menuItem("Use the system's file dialogs", "", system)) {
      preferences.set(FileDialog.USE_SYSTEM, !system);
    }
  }

  /** The user's own factor on the screen's scale. */
  static float zoom(Preferences preferences) {
    return preferences.number("zoom", 1, ZOOMS[0], ZOOMS[ZOOMS.length - 1]);
  }

  void drawToolbar() {
    Playback playback = workspace.shown.playback();
    actions.open.button("Open", false, 0);
    ImGui.sameLine(0, px(16));
    actions.play.button(
        playback.isPlaying() ? "Pause###play" : "Play###play",
        playback.phase() == Playback.Phase.PAUSED,
        px(56));
    next(actions.step, "Step");
    next(actions.finish, "Stop");
    next(actions.restart, "Restart");
    ImGui.sameLine(0, px(16));
    actions.pace.button("Full speed", !playback.paced(), 0);
    ImGui.sameLine(0, px(16));
    float rest =
        ImGui.calcTextSizeX("Dump graphSaveExport")
            + 6 * ImGui.getStyle().getFramePaddingX()
            + px(22);
    drawProgress(Math.max(px(40), ImGui.getContentRegionAvailX() - rest));
    ImGui.sameLine(0, px(16));
    actions.dump.button("Dump graph", false, 0);
    next(actions.save, "Save");
    next(actions.export, "Export");
  }

  private void drawProgress(float width) {
    Shown shown = workspace.shown;
    RunStatus status = shown.status();
    int expected = shown.playback().expectedFrames();
    String text = shown.subject().title();
    if (status != null) {
      text +=
          "     frame "
              + Widgets.count(status.frames())
              + (expected > 0 ? " of " + Widgets.count(expected) : "");
    }
    float x = ImGui.getCursorScreenPosX();
    float y = ImGui.getCursorScreenPosY();
    ImGui.progressBar(
        status != null && expected > 0 ? (float) status.frames() / expected : 0, width, 0, "");
    ImDrawList drawing = ImGui.getWindowDrawList();
    drawing.pushClipRect(x, y, x + width, y + ImGui.getFrameHeight(), true);
    drawing.addText(
        x + px(8), y + ImGui.getStyle().getFramePaddingY(), Theme.colour(Theme.TEXT), text);
    drawing.popClipRect();
  }

  private static void next(Action action, String text) {
    ImGui.sameLine(0, px(3));
    action.button(text, false, 0);
  }

  private static void menu(String name, Runnable content) {
    if (ImGui.beginMenu(name)) {
      content.run();
      ImGui.endMenu();
    }
  }

  private static void items(Action... items) {
    Arrays.stream(items).forEach(Action::menuItem);
  }
}
