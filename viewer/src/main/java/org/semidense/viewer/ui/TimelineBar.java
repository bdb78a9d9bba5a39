package org.semidense.viewer.ui;

import static org.semidense.viewer.ui.Theme.px;

import imgui.ImGui;
import java.util.Arrays;
import org.semidense.core.status.FrameReport;
import org.semidense.core.status.Trouble;
import org.semidense.viewer.backend.Playback;
import org.semidense.viewer.scene.Palette;
import org.semidense.viewer.scene.Timeline;

/** The strip under the 3D view: keyframes, gaps and doubts along time, and a handle to drag. */
final class TimelineBar {
  private final Workspace workspace;

  TimelineBar(Workspace workspace) {
    this.workspace = workspace;
  }

  void draw() {
    Timeline timeline = workspace.timeline;
    Playback playback = workspace.shown.playback();
    double length =
        timeline.lengthWith(
            workspace.recording(), playback.isRunning() ? playback.expectedFrames() : 0);
    float x = ImGui.getCursorScreenPosX();
    float y = ImGui.getCursorScreenPosY();
    Rectangle box =
        new Rectangle(x, y, Math.max(1, ImGui.getContentRegionAvailX()), ImGui.getFrameHeight());
    ImGui.invisibleButton("timeline", box.width(), box.height());
    if (ImGui.isItemHovered() || ImGui.isItemActive()) {
      timeline.at((ImGui.getMousePosX() - x) / box.width() * length).ifPresent(this::point);
    }
    if (length > 0) {
      paint(timeline, box, box.width() / length);
    }
  }

  private void point(Timeline.Moment moment) {
    if (ImGui.isItemActive()) {
      workspace.goTo(moment);
    } else {
      Trouble trouble = moment.frame().trouble();
      Widgets.tooltip(
          describe(moment) + (trouble == null ? "" : "\nNext time, " + trouble.advice()));
    }
  }

  /** A frame's time, and how it fared. */
  static String describe(Timeline.Moment moment) {
    FrameReport frame = moment.frame();
    Trouble trouble = frame.trouble();
    String time =
        Widgets.fixed(2, frame.timestamp())
            + " s"
            + (moment.recording() > 0 ? " of recording " + moment.recording() : "");
    if (trouble != null) {
      return time + (frame.posed() == null ? ", no pose: " : ", doubted: ") + trouble.cause();
    }
    return time + (frame.posed() == null ? ", no pose" : "");
  }

  private void paint(Timeline timeline, Rectangle box, double zoom) {
    fill(box, 0, box.width(), 0.4f, Theme.PANEL);
    // A short gap must not be covered by its neighbours.
    for (Timeline.State state : Timeline.State.values()) {
      for (Timeline.Span span : timeline.spans()) {
        if (span.state() == state) {
          fill(
              box,
              zoom * span.from(),
              Math.max(px(2), zoom * (span.to() - span.from())),
              0.4f,
              colour(state));
        }
      }
    }
    Rectangle upper = new Rectangle(box.x(), box.y(), box.width(), 0.33f * box.height());
    for (long pixel :
        Arrays.stream(timeline.keyframePlaces())
            .mapToLong(place -> Math.round(zoom * place))
            .distinct()
            .toArray()) {
      fill(upper, (double) pixel, px(1), 0, Palette.KEYFRAME);
    }
    workspace.place().ifPresent(at -> fill(box, zoom * at.place() - px(1), px(3), 0, Theme.TEXT));
  }

  /** Fills the box from a share of its height down. */
  private static void fill(Rectangle box, double left, double width, float top, int rgb) {
    ImGui.getWindowDrawList()
        .addRectFilled(
            box.x() + (float) left,
            box.y() + top * box.height(),
            box.x() + (float) (left + width),
            box.y() + box.height(),
            Theme.colour(rgb));
  }

  private static int colour(Timeline.State state) {
    return switch (state) {
      case POSED -> 0x3a7a55;
      case APART -> 0x5a6478;
      case DOUBTED -> Palette.DOUBT;
      case GAP -> Theme.WARNING;
    };
  }
}
