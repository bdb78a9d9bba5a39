package org.semidense.viewer.ui;

import static org.semidense.viewer.ui.Theme.px;

import imgui.ImGui;
import imgui.flag.ImGuiStyleVar;
import java.util.List;
import java.util.Objects;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.viewer.scene.ColourScale;
import org.semidense.viewer.scene.Painting;
import org.semidense.viewer.scene.Palette;
import org.semidense.viewer.scene.Selection;

/** The part of the side panel that describes the selected keyframe or edge. */
final class Inspector {
  private final Workspace workspace;
  private final PaintedImage first = new PaintedImage();
  private final PaintedImage second = new PaintedImage();

  Inspector(Workspace workspace) {
    this.workspace = workspace;
  }

  void draw() {
    workspace.selectedKeyframe().ifPresent(this::drawKeyframe);
    for (Edge edge : workspace.scene.snapshot().edges()) {
      if (Selection.of(edge).equals(workspace.selection)) {
        drawEdge(edge);
        return;
      }
    }
    if (workspace.selectedKeyframe().isEmpty()) {
      // Either it was closed, or mapping has taken the edge away.
      workspace.selection = null;
    }
  }

  static String name(Selection selection) {
    if (selection instanceof Selection.OfEdge edge) {
      return Widgets.label(edge.kind()) + " edge, " + edge.from() + " to " + edge.to();
    }
    return "Keyframe " + ((Selection.OfKeyframe) selection).id();
  }

  private void drawHeading(Selection selection) {
    Widgets.text(Palette.SELECTED, name(selection));
    ImGui.sameLine(
        ImGui.getWindowContentRegionMaxX()
            - ImGui.calcTextSizeX("Close")
            - 2 * ImGui.getStyle().getFramePaddingX());
    if (ImGui.smallButton("Close")) {
      workspace.selection = null;
    }
  }

  private void drawKeyframe(Keyframe keyframe) {
    drawHeading(new Selection.OfKeyframe(keyframe.id()));
    beginHalf(0);
    first.draw(keyframe.image(), () -> Painting.imageOf(keyframe), imageHeight());
    ImGui.endChild();
    beginHalf(1);
    Object depthSource = List.of(keyframe.depth(), keyframe.worldFromKeyframe().scale());
    ColourScale depths =
        second.draw(depthSource, () -> Painting.depthOf(keyframe), imageHeight()).scale();
    ImGui.endChild();
    Widgets.legend("Depth", Objects.requireNonNull(depths));
    compactly(
        () -> {
          String recording = keyframe.recording() > 0 ? ", recording " + keyframe.recording() : "";
          Widgets.fact("Time", Widgets.fixed(3, keyframe.timestamp()) + " s" + recording);
          Widgets.fact(
              "Points",
              Widgets.count(workspace.scene.points(keyframe.id()))
                  + " of "
                  + Widgets.count(keyframe.depth().size())
                  + " reliable");
          drawTransform("Position", keyframe.worldFromKeyframe());
          ImGui.separator();
          drawEdgesOf(keyframe.id());
        });
  }

  private void drawEdgesOf(int id) {
    List<Edge> edges = workspace.scene.snapshot().edges();
    for (int i = 0; i < edges.size(); i++) {
      Edge edge = edges.get(i);
      if (edge.from() == id || edge.to() == id) {
        String other = edge.from() == id ? "To " + edge.to() : "From " + edge.from();
        if (ImGui.selectable(other + "##" + i)) {
          workspace.select(Selection.of(edge));
        }
        ImGui.sameLine(px(84));
        Widgets.key(Palette.of(edge.kind()), Widgets.label(edge.kind()));
        ImGui.sameLine(px(190));
        ImGui.textUnformatted(Widgets.number(workspace.scene.residual(i)));
      }
    }
  }

  private void drawEdge(Edge edge) {
    Keyframe from = workspace.scene.snapshot().keyframe(edge.from());
    Keyframe to = workspace.scene.snapshot().keyframe(edge.to());
    drawHeading(Selection.of(edge));
    drawEnd(0, first, from);
    drawEnd(1, second, to);
    double[] error = edge.error(from.worldFromKeyframe(), to.worldFromKeyframe());
    Sim3 disagreement = Sim3.exp(error);
    compactly(
        () -> {
          Widgets.text(Theme.TEXT, "Measured pose of " + edge.to() + " in " + edge.from());
          drawTransform("Translation", edge.measurement());
          ImGui.separator();
          Widgets.fact("Landmarks", Widgets.count(edge.landmarks()));
          Widgets.fact("Residual", Widgets.number(workspace.scene.snapshot().residual(edge)));
          Widgets.hint("The squared Mahalanobis length of the error");
          Widgets.fact("Off by", Widgets.number(disagreement.translation().norm()) + " in place");
          Widgets.fact(
              "",
              Widgets.number(Math.toDegrees(disagreement.rotation().angle()))
                  + "°, "
                  + Widgets.fixed(2, 100 * (disagreement.scale() - 1))
                  + "% in scale");
        });
  }

  private void drawEnd(int side, PaintedImage image, Keyframe keyframe) {
    beginHalf(side);
    image.draw(keyframe.image(), () -> Painting.imageOf(keyframe), imageHeight());
    Widgets.hint("Keyframe " + keyframe.id() + ": click to select it");
    if (ImGui.isItemClicked()) {
      workspace.select(new Selection.OfKeyframe(keyframe.id()));
    }
    ImGui.endChild();
  }

  private static void drawTransform(String translationName, Sim3 transform) {
    Widgets.fact(translationName, Widgets.fixed(3, transform.translation().toArray()));
    Widgets.fact(
        "Rotation",
        Widgets.fixed(1, transform.rotation().rotationVector().times(Math.toDegrees(1)).toArray())
            + " °");
    Widgets.hint("The axis, times the angle in degrees");
    Widgets.fact("Scale", Widgets.fixed(4, transform.scale()));
  }

  /** Begins the left (0) or right (1) of two images, which leave room for the figures. */
  private static void beginHalf(int side) {
    if (side > 0) {
      ImGui.sameLine(0, px(4));
    }
    float width =
        side > 0 ? ImGui.getContentRegionAvailX() : (ImGui.getContentRegionAvailX() - px(4)) / 2;
    ImGui.beginChild(
        "half" + side,
        Math.max(1, width),
        Math.max(px(60), 0.38f * ImGui.getWindowHeight()),
        false,
        Widgets.NO_SCROLL);
  }

  private static float imageHeight() {
    return ImGui.getWindowHeight();
  }

  private static void compactly(Runnable lines) {
    ImGui.pushStyleVar(ImGuiStyleVar.ItemSpacing, px(8), px(3));
    lines.run();
    ImGui.popStyleVar();
  }
}
