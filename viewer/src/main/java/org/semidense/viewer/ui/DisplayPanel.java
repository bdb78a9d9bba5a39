package org.semidense.viewer.ui;

import static org.semidense.viewer.ui.Theme.px;

import imgui.ImGui;
import imgui.flag.ImGuiSliderFlags;
import imgui.flag.ImGuiStyleVar;
import java.util.List;
import org.semidense.viewer.scene.Uncertainty;
import org.semidense.viewer.scene.ViewOptions;
import org.semidense.viewer.scene.ViewOptions.Layer;

/** The controls for how the scene is drawn. */
final class DisplayPanel {
  private static final float LARGEST_POINT = 6;
  private static final float SMALLEST_FRUSTUM = 0.2f;
  private static final float LARGEST_FRUSTUM = 8;

  private final Workspace workspace;
  private final ViewOptions options;

  /** Restores the choices of style. Those that hide things start afresh, lest a map seem empty. */
  DisplayPanel(Workspace workspace) {
    this.workspace = workspace;
    options = workspace.options;
    Preferences saved = workspace.preferences;
    options.colouring = saved.choice("colouring", options.colouring);
    options.pointSize = saved.number("pointSize", options.pointSize, 1, LARGEST_POINT);
    options.frustumSize =
        saved.number("frustumSize", options.frustumSize, SMALLEST_FRUSTUM, LARGEST_FRUSTUM);
    options.eyeDome = saved.flag("eyeDome", options.eyeDome);
    options.whiteBackground = saved.flag("whiteBackground", options.whiteBackground);
  }

  void remember() {
    Preferences saved = workspace.preferences;
    saved.set("colouring", options.colouring);
    saved.set("pointSize", options.pointSize);
    saved.set("frustumSize", options.frustumSize);
    saved.set("eyeDome", options.eyeDome);
    saved.set("whiteBackground", options.whiteBackground);
  }

  void draw() {
    boolean hasTracks = !workspace.shown.overlay().tracks().isEmpty();
    boolean onlyTracks =
        hasTracks && workspace.shown.status() == null && workspace.scene.keyframes().isEmpty();
    if (!onlyTracks) {
      drawMapChoice();
      drawCloudControls();
    }
    Widgets.row(onlyTracks ? "Axes" : "Cameras");
    options.frustumSize =
        slider(
            "##frusta",
            options.frustumSize,
            SMALLEST_FRUSTUM,
            LARGEST_FRUSTUM,
            "size %.1f",
            ImGuiSliderFlags.Logarithmic);
    if (ImGui.beginTable("switches", 3)) {
      if (!onlyTracks) {
        drawLayers(Layer.CLOUD, Layer.KEYFRAMES, Layer.EDGES, Layer.PATH, Layer.CAMERA);
        options.eyeDome = checkbox("Shading", options.eyeDome);
        Widgets.hint("Eye-dome shading darkens points that lie behind their neighbours");
      }
      options.whiteBackground = checkbox("On white", options.whiteBackground);
      if (onlyTracks) {
        drawLayers(Layer.TRACKS, Layer.AXES, Layer.PAIRS);
      } else if (hasTracks) {
        drawLayers(Layer.TRACKS, Layer.PAIRS);
      }
      ImGui.endTable();
    }
  }

  private void drawMapChoice() {
    if (workspace.scene.keyframes().size() == workspace.scene.snapshot().keyframes().size()) {
      return;
    }
    List<Integer> maps = workspace.scene.snapshot().maps();
    Widgets.row("Map");
    if (ImGui.beginCombo(
        "##map", "Map " + workspace.scene.map() + ", one of " + maps.size() + " not joined")) {
      if (ImGui.selectable("The current one", workspace.chosenMap == null)) {
        workspace.chosenMap = null;
      }
      for (Integer map : maps) {
        if (ImGui.selectable("Map " + map, map.equals(workspace.chosenMap))) {
          workspace.chosenMap = map;
          workspace.selection = null;
          workspace.navigator.frameAll();
        }
      }
      ImGui.endCombo();
    }
  }

  private void drawCloudControls() {
    Widgets.row("Colour by");
    options.colouring = Widgets.choice(options.colouring);
    if (options.colouring == ViewOptions.Colouring.DEPTH) {
      Widgets.legend("Depth", workspace.scene.depthScale());
    }
    Widgets.row("Point size");
    options.pointSize = slider("##size", options.pointSize, 1, LARGEST_POINT, "%.1f px", 0);

    Widgets.row("Uncertainty");
    String limit =
        "up to " + Widgets.fixed(1, 100 * Uncertainty.shareAt(options.uncertainty)) + "%% of depth";
    int[] level = {options.uncertainty};
    ImGui.sliderInt(
        "##uncertainty",
        level,
        0,
        Uncertainty.HIGHEST,
        level[0] == Uncertainty.RELIABLE ? "reliable points" : limit,
        ImGuiSliderFlags.NoInput);
    // The default is easy to find again.
    options.uncertainty =
        Math.abs(level[0] - Uncertainty.RELIABLE) <= 4 ? Uncertainty.RELIABLE : level[0];
    Widgets.hint(
        "Hides points whose depth is less certain than this.\nThe reliable points are those that are saved.");

    Widgets.row("Cut height");
    options.ceiling =
        slider(
                "##ceiling",
                100 * options.ceiling,
                0,
                100,
                options.ceiling < 1 ? "below %.0f%%" : "no cut",
                ImGuiSliderFlags.NoRoundToFormat)
            / 100;
    Widgets.hint("Takes the top off, to look into a room");
  }

  private void drawLayers(Layer... layers) {
    for (Layer layer : layers) {
      if (checkbox(Widgets.label(layer), options.shows(layer))) {
        options.layers.add(layer);
      } else {
        options.layers.remove(layer);
      }
    }
  }

  private static boolean checkbox(String label, boolean ticked) {
    ImGui.tableNextColumn();
    ImGui.pushStyleVar(ImGuiStyleVar.FramePadding, px(2), px(2));
    boolean pressed = ImGui.checkbox(label, ticked);
    ImGui.popStyleVar();
    return ticked != pressed;
  }

  private static float slider(
      String id, float value, float lowest, float highest, String format, int flags) {
    float[] held = {value};
    ImGui.sliderFloat(id, held, lowest, highest, format, flags | ImGuiSliderFlags.NoInput);
    return held[0];
  }
}
