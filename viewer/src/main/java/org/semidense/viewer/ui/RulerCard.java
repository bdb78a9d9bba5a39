package org.semidense.viewer.ui;

import static org.semidense.viewer.ui.Theme.px;

import imgui.ImDrawList;
import imgui.ImGui;
import imgui.flag.ImGuiInputTextFlags;
import imgui.type.ImString;
import java.util.List;
import org.semidense.core.lie.Vec3;
import org.semidense.viewer.backend.Notice;
import org.semidense.viewer.backend.Playback;
import org.semidense.viewer.scene.Palette;
import org.semidense.viewer.scene.Viewpoint;

/** Tells the distance between the ruler's points, and takes the true one. */
final class RulerCard {
  private final Workspace workspace;
  private final ImString typed = new ImString(24);

  RulerCard(Workspace workspace) {
    this.workspace = workspace;
  }

  /** Draws in the top right corner of an area, under the buttons. */
  void draw(Rectangle area) {
    List<Vec3> points = workspace.ruler.points(workspace.scene);
    float height =
        ImGui.getTextLineHeight()
            + px(16)
            + (points.size() == 2 ? ImGui.getFrameHeightWithSpacing() : 0);
    Widgets.card(
        "ruler",
        new Rectangle(
            area.x() + area.width() - px(260),
            area.y() + ImGui.getFrameHeightWithSpacing(),
            px(260),
            height),
        Widgets.NO_SCROLL,
        () -> {
          if (points.size() == 2) {
            drawDistance(points.get(0), points.get(1));
          } else {
            Widgets.text(
                Theme.DIM, points.isEmpty() ? "Click a point of the map" : "Click a second point");
          }
        });
  }

  private void drawDistance(Vec3 from, Vec3 to) {
    boolean metric = workspace.shown.metricMaps().contains(workspace.scene.map());
    Widgets.text(
        Palette.SELECTED,
        Widgets.number(from.distanceTo(to)) + (metric ? " m" : " in the map's own unit"));
    Playback.Phase phase = workspace.shown.playback().phase();
    if (phase != Playback.Phase.FINISHED && phase != Playback.Phase.VIEWING) {
      Widgets.text(Theme.DIM, "The scale can be set after the run");
      return;
    }
    ImGui.setNextItemWidth(px(132));
    boolean entered =
        ImGui.inputTextWithHint(
            "##metres", "True distance, m", typed, ImGuiInputTextFlags.EnterReturnsTrue);
    ImGui.sameLine();
    if (ImGui.button("Set the scale", -1, 0) || entered) {
      try {
        double metres =
            Double.parseDouble(typed.get().replace(',', '.').replaceFirst("m\\s*$", ""));
        workspace.notices.dismissError();
        workspace.backend.setScale(workspace.scene.map(), from, to, metres);
      } catch (NumberFormatException e) {
        workspace.notices.add(Notice.error("Type the true distance in metres, such as 1.25."));
      }
    }
  }

  /** Draws the ruler over the 3D view, whose corner is at (x, y) and has this density. */
  static void drawLine(List<Vec3> points, Viewpoint viewpoint, float x, float y, float density) {
    List<Vec3> ends = points.isEmpty() ? List.of() : viewpoint.onScreen(points);
    ImDrawList drawing = ImGui.getWindowDrawList();
    drawing.pushClipRect(
        x,
        y,
        x + viewpoint.camera().width() / density,
        y + viewpoint.camera().height() / density,
        true);
    int colour = Theme.colour(Palette.SELECTED);
    for (Vec3 end : ends) {
      float u = x + (float) end.x() / density;
      float v = y + (float) end.y() / density;
      drawing.addLine(
          x + (float) ends.get(0).x() / density,
          y + (float) ends.get(0).y() / density,
          u,
          v,
          colour,
          px(2));
      drawing.addCircleFilled(u, v, px(4), colour);
    }
    drawing.popClipRect();
  }
}
