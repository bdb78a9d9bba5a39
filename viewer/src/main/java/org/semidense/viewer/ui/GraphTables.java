package org.semidense.viewer.ui;

import static org.semidense.viewer.ui.Theme.px;

import imgui.ImGui;
import java.util.List;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.viewer.scene.MapScene;
import org.semidense.viewer.scene.Palette;
import org.semidense.viewer.scene.Selection;
import org.semidense.viewer.scene.ViewOptions;
import org.semidense.viewer.ui.SortedTable.Column;

/** The tables of keyframes and of edges. */
final class GraphTables {
  private final Workspace workspace;
  private final SortedTable keyframeTable;
  private final SortedTable edgeTable;

  GraphTables(Workspace workspace) {
    this.workspace = workspace;
    keyframeTable = new SortedTable(workspace, "keyframes");
    edgeTable = new SortedTable(workspace, "edges");
  }

  void drawKeyframes() {
    MapScene scene = workspace.scene;
    List<Keyframe> all = scene.snapshot().keyframes();
    keyframeTable.draw(
        all.size(),
        List.of(
            new Column("Id", i -> all.get(i).id(), i -> String.valueOf(all.get(i).id())),
            new Column(
                "Time", i -> all.get(i).timestamp(), i -> Widgets.fixed(2, all.get(i).timestamp())),
            new Column(
                "Points",
                i -> scene.points(all.get(i).id()),
                i -> Widgets.count(scene.points(all.get(i).id()))),
            new Column(
                "Scale",
                i -> all.get(i).worldFromKeyframe().scale(),
                i -> Widgets.number(all.get(i).worldFromKeyframe().scale())),
            new Column("Map", i -> all.get(i).map(), i -> String.valueOf(all.get(i).map()))),
        i -> new Selection.OfKeyframe(all.get(i).id()));
  }

  void drawEdges() {
    MapScene scene = workspace.scene;
    Widgets.row("Colour by");
    workspace.options.edgeColouring = Widgets.choice(workspace.options.edgeColouring);
    if (workspace.options.edgeColouring == ViewOptions.EdgeColouring.RESIDUAL) {
      Widgets.legend("Residual", scene.residualScale());
    } else {
      for (Edge.Kind kind : Edge.Kind.values()) {
        Widgets.key(Palette.of(kind), Widgets.label(kind));
        ImGui.sameLine(0, px(14));
      }
      ImGui.newLine();
    }
    List<Edge> all = scene.snapshot().edges();
    edgeTable.draw(
        all.size(),
        List.of(
            new Column("From", i -> all.get(i).from(), i -> String.valueOf(all.get(i).from())),
            new Column("To", i -> all.get(i).to(), i -> String.valueOf(all.get(i).to())),
            new Column(
                "Kind",
                i -> List.of(Edge.Kind.values()).indexOf(all.get(i).kind()),
                i -> Widgets.label(all.get(i).kind())),
            new Column(
                "Points", i -> all.get(i).landmarks(), i -> Widgets.count(all.get(i).landmarks())),
            new Column("Residual", scene::residual, i -> Widgets.number(scene.residual(i)))),
        i -> Selection.of(all.get(i)));
  }
}
