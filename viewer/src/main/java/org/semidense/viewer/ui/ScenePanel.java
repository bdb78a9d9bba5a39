package org.semidense.viewer.ui;

import static org.semidense.viewer.ui.Theme.px;

import imgui.ImGui;
import imgui.ImGuiIO;
import imgui.flag.ImGuiButtonFlags;
import imgui.flag.ImGuiMouseButton;
import imgui.flag.ImGuiMouseCursor;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.semidense.viewer.gl.SceneRenderer;
import org.semidense.viewer.scene.Navigator;
import org.semidense.viewer.scene.Picker;
import org.semidense.viewer.scene.Selection;
import org.semidense.viewer.scene.Viewpoint;

/** The 3D view, and the mouse in it. */
final class ScenePanel {
  private static final int ANY_BUTTON =
      ImGuiButtonFlags.MouseButtonLeft
          | ImGuiButtonFlags.MouseButtonRight
          | ImGuiButtonFlags.MouseButtonMiddle;

  /** How far from the pointer a click still finds something, in pixels of ordinary density. */
  private static final float REACH = 7;

  private final Workspace workspace;
  private final SceneRenderer renderer = new SceneRenderer();
  private @Nullable Viewpoint drawn;
  private boolean dragged;

  ScenePanel(Workspace workspace) {
    this.workspace = workspace;
  }

  boolean wantsFrame() {
    return renderer.wantsFrame() || workspace.navigator.isMoving();
  }

  void draw(Rectangle box) {
    ImGui.setCursorPos(box.x(), box.y());
    float x = ImGui.getCursorScreenPosX();
    float y = ImGui.getCursorScreenPosY();
    float density = ImGui.getIO().getDisplayFramebufferScaleX();
    ImGui.invisibleButton("scene", box.width(), box.height(), ANY_BUTTON);
    steer(box.height());
    if (drawn != null && ImGui.isItemHovered() && !dragged) {
      point(drawn, density * (ImGui.getMousePosX() - x), density * (ImGui.getMousePosY() - y));
    }
    dragged &= ImGui.isItemActive();

    Navigator navigator = workspace.navigator;
    // The time since the last frame may be a long rest, which no glide should skip over.
    double seconds = Math.min(ImGui.getIO().getDeltaTime(), navigator.isMoving() ? 1 : 0.03);
    drawn =
        navigator.advance(
            workspace.scene,
            workspace.followed().orElse(null),
            Math.round(density * box.width()),
            Math.round(density * box.height()),
            seconds);
    Navigator.Subject camera =
        navigator.mode() == Navigator.Mode.THROUGH ? null : workspace.camera().orElse(null);
    SceneRenderer.Request request =
        new SceneRenderer.Request(
            workspace.scene, drawn, camera, workspace.selection, workspace.pixelScale);
    ImGui.getWindowDrawList()
        .addImage(
            renderer.render(request, workspace.options), x, y, x + box.width(), y + box.height());
    if (workspace.measuring) {
      RulerCard.drawLine(workspace.ruler.points(workspace.scene), drawn, x, y, density);
    }
  }

  private void steer(float height) {
    ImGuiIO io = ImGui.getIO();
    if (ImGui.isItemActive() && !ImGui.isItemActivated()) {
      dragged |= IntStream.range(0, 3).anyMatch(button -> ImGui.isMouseDragging(button, px(3)));
      double across = io.getMouseDeltaX() / height;
      double down = io.getMouseDeltaY() / height;
      if (dragged && ImGui.isMouseDown(ImGuiMouseButton.Left) && !io.getKeyShift()) {
        workspace.navigator.orbit(across, down);
      } else if (dragged) {
        workspace.navigator.pan(across, down);
      }
    }
    if (ImGui.isItemHovered() && io.getMouseWheel() != 0) {
      workspace.navigator.zoom(io.getMouseWheel());
    }
  }

  private void point(Viewpoint viewpoint, float u, float v) {
    float reach = REACH * workspace.pixelScale;
    if (workspace.measuring) {
      if (ImGui.isItemDeactivated() && ImGui.isMouseReleased(ImGuiMouseButton.Left)) {
        renderer
            .pointAt(viewpoint, (int) u, (int) v, (int) reach)
            .ifPresent(point -> workspace.ruler.pick(workspace.scene, point));
      }
      return;
    }
    Selection under = Picker.pick(workspace.scene, workspace.options, viewpoint, u, v, reach);
    if (under != null) {
      ImGui.setMouseCursor(ImGuiMouseCursor.Hand);
      Widgets.tooltip(Inspector.name(under));
    }
    if (ImGui.isMouseDoubleClicked(ImGuiMouseButton.Left)) {
      renderer
          .pointAt(viewpoint, (int) u, (int) v, (int) reach)
          .ifPresent(workspace.navigator::centreOn);
    } else if (ImGui.isItemDeactivated() && ImGui.isMouseReleased(ImGuiMouseButton.Left)) {
      workspace.selection = under;
      workspace.moment = null;
    }
  }

  void saveScreenshot() {
    if (drawn != null) {
      workspace.backend.saveScreenshot(
          drawn.camera().width(), drawn.camera().height(), renderer.pixels(drawn));
    }
  }
}
