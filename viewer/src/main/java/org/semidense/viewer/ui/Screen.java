package org.semidense.viewer.ui;

import static org.semidense.viewer.ui.Theme.px;

import imgui.ImGui;
import imgui.flag.ImGuiMouseCursor;
import imgui.flag.ImGuiStyleVar;
import imgui.flag.ImGuiWindowFlags;
import java.util.List;
import java.util.stream.Stream;
import org.semidense.viewer.backend.Backend;
import org.semidense.viewer.backend.Chart;

/** Lays the panels out, and draws them. It needs a current OpenGL and Dear ImGui context. */
public final class Screen {
  private static final int ROOT =
      ImGuiWindowFlags.NoDecoration
          | ImGuiWindowFlags.NoMove
          | ImGuiWindowFlags.NoBringToFrontOnFocus
          | ImGuiWindowFlags.NoScrollWithMouse
          | ImGuiWindowFlags.NoBackground;

  /**
   * Dear ImGui asserts on an empty item, and a tiling desktop ignores a window's least size. So a
   * smaller window shows the corner of a layout of this width and height.
   */
  private static final int SMALLEST_LAYOUT = 200;

  private final Workspace workspace;
  private final Preferences preferences;
  private final Dialogs dialogs;
  private final Actions actions;
  private final Menus menus;
  private final ScenePanel scene;
  private final SceneCards cards;
  private final FramePanel frame;
  private final Inspector inspector;
  private final TimelineBar timeline;
  private final DisplayPanel display;
  private final GraphTables tables;

  /** {@code close} asks the window to close. */
  public Screen(Backend backend, Preferences preferences, Runnable close) {
    this.preferences = preferences;
    workspace = new Workspace(backend, preferences);
    dialogs = new Dialogs(workspace);
    scene = new ScenePanel(workspace);
    actions = new Actions(workspace, dialogs, scene::saveScreenshot, close);
    menus = new Menus(workspace, actions, dialogs);
    cards = new SceneCards(workspace, actions);
    frame = new FramePanel(workspace);
    inspector = new Inspector(workspace);
    timeline = new TimelineBar(workspace);
    display = new DisplayPanel(workspace);
    tables = new GraphTables(workspace);
  }

  /** Takes the backend's news, and says whether the screen is now out of date. */
  public boolean poll() {
    return workspace.poll()
        || scene.wantsFrame()
        || frame.wantsFrame()
        || dialogs.wantsFrame()
        || workspace.notices.wantsFrame();
  }

  /** Whether news is likely to come soon. */
  public boolean isBusy() {
    return workspace.shown.playback().isPlaying() || scene.wantsFrame();
  }

  public String title() {
    String subject = workspace.shown.subject().title();
    return subject.isEmpty() ? "Semidense" : subject + " - Semidense";
  }

  public void press(KeyPress press) {
    // Keys belong to a dialog or a text field while there is one.
    if (!dialogs.isOpen() && !ImGui.getIO().getWantTextInput()) {
      actions.run(press);
    }
  }

  /** Opens the files that were dropped on the window. */
  public void open(List<String> files) {
    if (files.size() == 1) {
      dialogs.open(files.get(0));
    } else {
      workspace.leave();
      workspace.backend.openTogether(files);
    }
  }

  /**
   * Suits the theme to the screen, between frames, and says whether the font has changed.
   *
   * @param contentScale the system's pixels in one of ordinary density
   * @param pixelsPerUnit the framebuffer's pixels in one of the window's units
   */
  public boolean rescale(float contentScale, float pixelsPerUnit) {
    float pixelScale = contentScale * Menus.zoom(preferences);
    if (ImGui.getIO().getFonts().isBuilt()
        && pixelScale == workspace.pixelScale
        && 1 / pixelsPerUnit == ImGui.getIO().getFontGlobalScale()) {
      return false;
    }
    workspace.pixelScale = pixelScale;
    Theme.apply(pixelScale, pixelsPerUnit);
    return true;
  }

  public void draw() {
    workspace.updateScene();

    menus.drawMenuBar();
    float top = ImGui.getFrameHeight();
    float width = Math.max(px(SMALLEST_LAYOUT), ImGui.getIO().getDisplaySizeX());
    float height = Math.max(px(SMALLEST_LAYOUT), ImGui.getIO().getDisplaySizeY() - top);
    ImGui.setNextWindowPos(0, top);
    ImGui.setNextWindowSize(width, height);
    ImGui.pushStyleVar(ImGuiStyleVar.WindowPadding, 0, 0);
    ImGui.begin("root", ROOT);
    ImGui.popStyleVar();
    float toolbar = ImGui.getFrameHeight() + px(10);
    float status = ImGui.getTextLineHeight() + px(10);
    bar("toolbar", new Rectangle(0, 0, width, toolbar), menus::drawToolbar);
    float time = hasFrames() ? toolbar : 0;
    drawBody(new Rectangle(0, toolbar, width, height - toolbar - time - status));
    if (time > 0) {
      bar("time", new Rectangle(0, height - time - status, width, time), timeline::draw);
    }
    bar(
        "status",
        new Rectangle(0, height - status, width, status),
        () -> StatusLine.draw(workspace));
    ImGui.end();
    dialogs.draw();
  }

  /** Puts the choices that are worth keeping into the preferences. */
  public void remember() {
    display.remember();
  }

  private void drawBody(Rectangle body) {
    boolean panels = preferences.flag("panels", true);
    boolean plotted = panels && preferences.flag("plots", true) && workspace.shown.status() != null;
    float grip = px(4);
    float side =
        panels
            ? Math.min(
                px(preferences.number("side", 340, 0, 4000)), Math.round(0.6f * body.width()))
            : 0;
    float below =
        plotted
            ? Math.min(
                px(preferences.number("below", 124, 0, 4000)), Math.round(0.6f * body.height()))
            : 0;
    Rectangle view =
        new Rectangle(
            0, body.y(), Math.max(1, body.width() - side), Math.max(1, body.height() - below));
    scene.draw(view);
    cards.draw(view);
    if (panels) {
      splitter("side", new Rectangle(view.width(), body.y(), grip, body.height()), side, 280);
      Widgets.panel(
          "side panel",
          new Rectangle(view.width() + grip, body.y(), side - grip, body.height()),
          Theme.colour(Theme.PANEL),
          Widgets.NO_SCROLL,
          this::drawSide);
    }
    if (plotted) {
      float y = body.y() + view.height();
      List<Chart> charts =
          Stream.concat(workspace.shown.charts().stream(), workspace.history.charts().stream())
              .toList();
      splitter("below", new Rectangle(0, y, view.width(), grip), below, 90);
      Widgets.panel(
          "plots",
          new Rectangle(0, y + grip, view.width(), below - grip),
          Theme.colour(Theme.PANEL),
          0,
          () -> Plots.draw(charts));
    }
  }

  private boolean hasFrames() {
    return workspace.shown.status() != null || !workspace.shown.map().keyframes().isEmpty();
  }

  private void drawSide() {
    // A fixed height keeps a table's rows under the pointer when one is selected.
    if (hasFrames()) {
      boolean inspecting = workspace.selection != null;
      if (ImGui.beginChild(
          "upper",
          0,
          Math.max(1, Math.round(0.47f * ImGui.getWindowHeight())),
          false,
          inspecting ? 0 : Widgets.NO_SCROLL)) {
        if (inspecting) {
          inspector.draw();
        } else {
          frame.draw();
        }
      }
      ImGui.endChild();
    }
    if (ImGui.beginTabBar("tabs")) {
      Widgets.tab("Display", display::draw);
      Widgets.tab("Keyframes", tables::drawKeyframes);
      Widgets.tab("Edges", tables::drawEdges);
      Widgets.tab("Messages", workspace.notices::drawLog);
      ImGui.endTabBar();
    }
  }

  /** A strip that resizes the panel to its right or below it, whose size is this preference. */
  private void splitter(String preference, Rectangle strip, float size, float smallest) {
    boolean upright = strip.height() > strip.width();
    ImGui.setCursorPos(strip.x(), strip.y());
    ImGui.invisibleButton(preference, strip.width(), strip.height());
    boolean touched = ImGui.isItemHovered() || ImGui.isItemActive();
    if (touched) {
      ImGui.setMouseCursor(upright ? ImGuiMouseCursor.ResizeEW : ImGuiMouseCursor.ResizeNS);
    }
    if (ImGui.isItemActive()) {
      float moved =
          upright
              ? ImGui.getMousePosX() - ImGui.getItemRectMinX()
              : ImGui.getMousePosY() - ImGui.getItemRectMinY();
      preferences.set(preference, Math.max(smallest, (size - moved + px(2)) * 1000 / px(1000)));
    }
    ImGui.getWindowDrawList()
        .addRectFilled(
            ImGui.getItemRectMinX(),
            ImGui.getItemRectMinY(),
            ImGui.getItemRectMaxX(),
            ImGui.getItemRectMaxY(),
            Theme.colour(touched ? Theme.ACCENT : Theme.PANEL));
  }

  private static void bar(String id, Rectangle box, Runnable content) {
    ImGui.pushStyleVar(ImGuiStyleVar.WindowPadding, px(8), px(5));
    Widgets.panel(id, box, Theme.colour(Theme.BAR), Widgets.NO_SCROLL, content);
    ImGui.popStyleVar();
  }
}
