package org.semidense.viewer.ui;

import static org.semidense.viewer.ui.Theme.px;

import imgui.ImGui;
import java.util.stream.Collectors;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.status.LiveFrame;
import org.semidense.core.status.RunStatus;
import org.semidense.core.status.TrackingState;
import org.semidense.core.status.Trouble;
import org.semidense.core.status.Verdict;
import org.semidense.viewer.backend.Playback;
import org.semidense.viewer.backend.Shown;

/** The line at the bottom: the run's state, its verdict and its counts. */
final class StatusLine {
  private StatusLine() {}

  static void draw(Workspace workspace) {
    Shown shown = workspace.shown;
    drawState(shown);
    Verdict verdict = shown.assessment().verdict();
    if (verdict != null) {
      ImGui.sameLine(0, px(22));
      String error =
          Double.isFinite(verdict.expectedError()) ? ", error about " + verdict.percent() : "";
      Widgets.text(
          verdict.isGood() ? Theme.GOOD : Theme.BAD,
          (verdict.isGood() ? "Good" : "Doubtful")
              + (shown.playback().isRunning() ? " so far" : "")
              + error);
      Widgets.hint(
          verdict.sentence()
              + verdict.doubts().stream()
                  .map(doubt -> "\n" + doubt.describe())
                  .collect(Collectors.joining()));
    }
    RunStatus status = shown.status();
    if (status != null) {
      if (shown.playback().phase() == Playback.Phase.PLAYING) {
        item(Widgets.fixed(0, workspace.history.framesASecond()), "frames/s");
      }
      item(Widgets.count(status.tracked()), "of " + Widgets.count(status.frames()) + " tracked");
      item(Widgets.count(status.dropped()), "dropped");
    }
    MapSnapshot map = workspace.scene.snapshot();
    if (status != null || !map.keyframes().isEmpty()) {
      item(
          Widgets.count(map.keyframes().size()),
          map.keyframes().size() == 1 ? "keyframe" : "keyframes");
      item(Widgets.count(workspace.scene.points()), "points");
      item(Widgets.count(map.loopEdges()), map.loopEdges() == 1 ? "loop edge" : "loop edges");
    }
    int hidden = map.keyframes().size() - workspace.scene.keyframes().size();
    if (hidden > 0) {
      item(Widgets.count(hidden), "keyframes in other maps");
    }
  }

  /** What the user can do about frames that get no pose; empty while all is well. */
  static String advice(Shown shown) {
    if (shown.playback().phase() == Playback.Phase.CALIBRATING) {
      return "Calibrating: move the camera sideways and turn it a little";
    }
    LiveFrame frame = shown.frame();
    if (frame == null || !shown.playback().isRunning() || frame.state() == TrackingState.TRACKING) {
      return "";
    }
    boolean starting = frame.state() == TrackingState.STARTING;
    Trouble trouble = frame.trouble();
    if (trouble == null) {
      return starting
          ? "Starting: move the camera slowly sideways"
          : "Lost: go back to a mapped place";
    }
    return (starting ? "Not started: " : "Lost: ")
        + trouble.cause()
        + "\nTo go on, "
        + trouble.advice();
  }

  private static void drawState(Shown shown) {
    LiveFrame frame = shown.frame();
    TrackingState state = frame == null ? TrackingState.STARTING : frame.state();
    Playback.Phase phase = shown.playback().phase();
    switch (phase) {
      case PLAYING ->
          Widgets.key(
              switch (state) {
                case STARTING -> Theme.WARNING;
                case TRACKING -> Theme.GOOD;
                case LOST -> Theme.BAD;
              },
              Widgets.label(state));
      case EMPTY -> Widgets.key(Theme.DIM, "Nothing open");
      case FINISHED, VIEWING -> Widgets.key(Theme.ACCENT, Widgets.label(phase));
      case FINISHING -> Widgets.key(Theme.WARNING, "Refining and saving");
      case OPENING, CALIBRATING, PAUSED -> Widgets.key(Theme.WARNING, Widgets.label(phase));
    }
  }

  private static void item(String value, String name) {
    ImGui.sameLine(0, px(22));
    ImGui.textUnformatted(value);
    ImGui.sameLine(0, px(4));
    Widgets.text(Theme.DIM, name);
  }
}
