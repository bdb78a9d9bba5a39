package org.semidense.viewer.ui;

import imgui.ImGui;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.status.LiveFrame;
import org.semidense.viewer.backend.Playback;
import org.semidense.viewer.backend.Shown;
import org.semidense.viewer.scene.ColourScale;
import org.semidense.viewer.scene.Painting;
import org.semidense.viewer.scene.Timeline;

/**
 * The current frame, with its depth, variance or residuals in colour; or the frame on the timeline.
 */
final class FramePanel {
  private final Workspace workspace;
  private final PaintedImage image = new PaintedImage();

  private Shown.Subject subject = Shown.NOTHING.subject();
  private @Nullable PreviewReader reader;
  private boolean reading;

  FramePanel(Workspace workspace) {
    this.workspace = workspace;
  }

  /** Whether a frame that was asked for has come since the last call. */
  boolean wantsFrame() {
    boolean come = reading && reader != null && reader.hasNews();
    reading &= !come;
    return come;
  }

  /** Fills the panel. With no run and no frame chosen, it shows the start. */
  void draw() {
    LiveFrame frame = workspace.shown.frame();
    if (workspace.moment == null && frame != null) {
      drawLive(frame);
    } else {
      Optional.ofNullable(workspace.moment)
          .or(() -> workspace.timeline.at(0))
          .ifPresent(this::drawMoment);
    }
  }

  private void drawMoment(Timeline.Moment moment) {
    if (!subject.equals(workspace.shown.subject())) {
      subject = workspace.shown.subject();
      reader = workspace.backend.footage().map(PreviewReader::new).orElse(null);
    }
    double time = moment.frame().timestamp();
    Widgets.wrapped(
        moment.frame().trouble() == null ? Theme.TEXT : Theme.WARNING,
        TimelineBar.describe(moment));
    reading = reader != null && moment.recording() == workspace.recording();
    Optional<PreviewReader.Read> read =
        reading && reader != null ? reader.nearly(time) : Optional.empty();
    if (read.isPresent()) {
      image.draw(read.get(), read.get()::painting, room());
      Widgets.text(Theme.DIM, "The input at " + Widgets.fixed(2, read.get().timestamp()) + " s");
      return;
    }
    workspace.shown.map().keyframes().stream()
        .filter(keyframe -> keyframe.recording() == moment.recording())
        .min(Comparator.comparingDouble(keyframe -> Math.abs(keyframe.timestamp() - time)))
        .ifPresent(
            nearest -> {
              image.draw(nearest.image(), () -> Painting.imageOf(nearest), room());
              Widgets.text(
                  Theme.DIM,
                  "The nearest keyframe, at " + Widgets.fixed(2, nearest.timestamp()) + " s");
              if (reader != null && !reader.problem().isEmpty()) {
                Widgets.hint(reader.problem());
              }
            });
  }

  /** The height that leaves a line under the image. */
  private static float room() {
    return Math.max(1, ImGui.getContentRegionAvailY() - ImGui.getTextLineHeightWithSpacing());
  }

  private void drawLive(LiveFrame frame) {
    Painting.Quantity quantity =
        Widgets.choice(workspace.preferences.choice("frame", Painting.Quantity.DEPTH));
    workspace.preferences.set("frame", quantity);
    int pixels =
        Math.round(ImGui.getContentRegionAvailX() * ImGui.getIO().getDisplayFramebufferScaleX());
    ColourScale scale =
        image
            .draw(
                List.of(frame, quantity, pixels),
                () -> Painting.of(frame, quantity, keyframeScale(), pixels),
                room())
            .scale();
    if (workspace.shown.playback().phase() == Playback.Phase.CALIBRATING) {
      Widgets.text(Theme.DIM, "The camera's image, not mapped yet");
    } else if (scale == null) {
      Widgets.text(
          Theme.DIM,
          quantity == Painting.Quantity.IMAGE
              ? "The image as tracked. Stripes are ignored"
              : "No depth in this frame");
    } else {
      Widgets.legend(
          switch (quantity) {
            case VARIANCE -> "Sigma, % of depth";
            case RESIDUAL -> "Grey levels";
            default -> "Depth";
          },
          scale);
    }
  }

  /** The reference may be newer than the snapshot, and then the newest keyframe stands in. */
  private double keyframeScale() {
    MapSnapshot map = workspace.shown.map();
    return workspace
        .livePose()
        .filter(pose -> !map.keyframes().isEmpty())
        .map(pose -> map.keyframeOrNewest(pose.keyframe()).worldFromKeyframe().scale())
        .orElse(1.0);
  }
}
