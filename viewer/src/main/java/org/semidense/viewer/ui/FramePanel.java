package org.semidense.viewer.ui;

import imgui.ImGui;
import java.util.List;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.status.LiveFrame;
import org.semidense.viewer.backend.Playback;
import org.semidense.viewer.scene.ColourScale;
import org.semidense.viewer.scene.Painting;

/** The current frame, with its depth, variance or residuals in colour. */
final class FramePanel {
  private final Workspace workspace;
  private final PaintedImage image = new PaintedImage();

  FramePanel(Workspace workspace) {
    this.workspace = workspace;
  }

  void draw(float tallest) {
    LiveFrame frame = workspace.shown.frame();
    if (frame == null) {
      return;
    }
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
                tallest)
            .scale();
    if (workspace.shown.playback().phase() == Playback.Phase.CALIBRATING) {
      Widgets.text(Theme.DIM, "The camera's image, not mapped yet");
    } else if (scale == null) {
      Widgets.text(
          Theme.DIM,
          quantity == Painting.Quantity.IMAGE
              ? "The undistorted image that is tracked"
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
    ImGui.separator();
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
