package org.semidense.viewer.ui;

import static org.semidense.viewer.ui.Theme.px;

import imgui.ImGui;
import imgui.flag.ImGuiStyleVar;
import imgui.flag.ImGuiWindowFlags;
import java.util.ArrayList;
import java.util.List;
import org.semidense.core.status.Doubt;
import org.semidense.core.status.Verdict;
import org.semidense.viewer.backend.Overlay;
import org.semidense.viewer.backend.Playback;
import org.semidense.viewer.scene.Navigator;
import org.semidense.viewer.scene.Palette;

/** What floats over the 3D view: its modes, advice, doubts, the ruler, a legend and messages. */
final class SceneCards {
  private static final int PASSIVE = Widgets.NO_SCROLL | ImGuiWindowFlags.NoInputs;
  private static final int MOST_DOUBTS = 3;

  private final Workspace workspace;
  private final Actions actions;
  private final RulerCard ruler;

  SceneCards(Workspace workspace, Actions actions) {
    this.workspace = workspace;
    this.actions = actions;
    ruler = new RulerCard(workspace);
  }

  void draw(Rectangle view) {
    float margin = px(8);
    Rectangle free =
        new Rectangle(
            view.x() + margin,
            view.y() + margin,
            view.width() - 2 * margin,
            view.height() - 2 * margin);

    if (workspace.shown.playback().phase() == Playback.Phase.EMPTY) {
      drawWelcome(free);
    } else {
      drawModes(free);
      drawLegend(free);
      if (workspace.measuring) {
        ruler.draw(free);
      }
      drawAdvice(free);
    }
    workspace.notices.drawOver(free);
  }

  private void drawModes(Rectangle area) {
    float button = px(66);
    float width = 5 * button + px(18);
    ImGui.pushStyleVar(ImGuiStyleVar.WindowPadding, 0, 0);
    ImGui.setCursorPos(area.x() + area.width() - width, area.y());
    if (ImGui.beginChild("modes", width, ImGui.getFrameHeight(), false, Widgets.NO_SCROLL)) {
      ImGui.popStyleVar();
      Navigator.Mode mode = workspace.navigator.mode();
      actions.orbit.button("Orbit", mode == Navigator.Mode.ORBIT, button);
      ImGui.sameLine(0, px(2));
      actions.follow.button("Follow", mode == Navigator.Mode.FOLLOW, button);
      ImGui.sameLine(0, px(2));
      actions.through.button("Through", mode == Navigator.Mode.THROUGH, button);
      ImGui.sameLine(0, px(10));
      actions.frameAll.button("Fit all", false, button);
      ImGui.sameLine(0, px(2));
      actions.measure.button("Measure", workspace.measuring, button);
    } else {
      ImGui.popStyleVar();
    }
    ImGui.endChild();
  }

  /** Names the lines beside the map and the doubted stretches, in their colours. */
  private void drawLegend(Rectangle area) {
    Overlay overlay = workspace.shown.overlay();
    List<String> lines = new ArrayList<>();
    List<Integer> colours = new ArrayList<>();
    Verdict verdict = workspace.shown.assessment().verdict();
    List<Doubt> doubts = verdict == null ? List.of() : verdict.doubts();
    for (Doubt doubt : doubts.subList(0, Math.min(doubts.size(), MOST_DOUBTS))) {
      lines.add(
          "Doubted, "
              + Widgets.fixed(1, doubt.start())
              + " to "
              + Widgets.fixed(1, doubt.end())
              + " s: "
              + doubt.trouble().cause());
      colours.add(Palette.DOUBT);
    }
    for (int i = 0; i < overlay.tracks().size(); i++) {
      lines.add(overlay.tracks().get(i).name());
      colours.add(Palette.ofTrack(i));
    }
    lines.addAll(overlay.caption().lines().toList());
    if (doubts.size() > MOST_DOUBTS) {
      lines.add("The timeline shows all " + doubts.size() + " doubts");
    }
    if (lines.isEmpty()) {
      return;
    }
    float width = (float) lines.stream().mapToDouble(ImGui::calcTextSizeX).max().orElse(0) + px(34);
    float height = lines.size() * ImGui.getTextLineHeightWithSpacing() + px(10);
    Widgets.card(
        "tracks",
        new Rectangle(area.x(), area.y(), width, height),
        PASSIVE,
        () -> {
          for (int i = 0; i < lines.size(); i++) {
            if (i < colours.size()) {
              Widgets.key(colours.get(i), lines.get(i));
            } else {
              Widgets.text(Theme.DIM, lines.get(i));
            }
          }
        });
  }

  private void drawAdvice(Rectangle area) {
    String advice = StatusLine.advice(workspace.shown);
    if (!advice.isEmpty()) {
      float width = ImGui.calcTextSizeX(advice) + px(20);
      Rectangle box =
          new Rectangle(
              area.x() + (area.width() - width) / 2,
              area.y() + px(60),
              width,
              ImGui.calcTextSizeY(advice) + px(16));
      Widgets.card("advice", box, PASSIVE, () -> Widgets.text(Theme.WARNING, advice));
    }
  }

  private void drawWelcome(Rectangle area) {
    List<Action> ways =
        List.of(
            actions.open,
            actions.openFolder,
            actions.openWebcam,
            actions.openStream,
            actions.openDemo);
    float height = (ways.size() + 1) * ImGui.getFrameHeightWithSpacing() + px(4);
    Rectangle box =
        new Rectangle(
            area.x() + (area.width() - px(300)) / 2,
            area.y() + (area.height() - height) / 2,
            px(300),
            height);
    Widgets.card(
        "welcome",
        box,
        Widgets.NO_SCROLL,
        () -> {
          Widgets.text(Theme.DIM, "Drop a video here, or:");
          for (Action way : ways) {
            if (ImGui.button(way.label(), -1, 0)) {
              way.effect().run();
            }
          }
        });
  }
}
