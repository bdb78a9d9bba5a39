package org.semidense.viewer.ui;

import imgui.ImGui;
import imgui.flag.ImGuiButtonFlags;
import imgui.flag.ImGuiMouseButton;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.semidense.core.lie.Vec3;
import org.semidense.viewer.backend.RunChoices;
import org.semidense.viewer.scene.Painting;

/** A frame on which the parts to ignore are painted with the mouse. */
final class MaskCanvas {
  /** In shares of the frame's longer side. */
  final float[] brush = {0.06f};

  private final PaintedImage image = new PaintedImage();
  private final BitSet ignored = new BitSet();
  private int width = 1;
  private int height = 1;
  private int changes;
  private Vec3 last = Vec3.ZERO;

  /**
   * Draws the frame in the middle of the present panel. The left button paints, the right erases.
   */
  void draw(Painting frame) {
    width = frame.width();
    height = frame.height();
    image.draw(List.of(frame, changes), () -> tinted(frame), ImGui.getWindowHeight());
    float left = ImGui.getItemRectMinX();
    float top = ImGui.getItemRectMinY();
    float zoom = ImGui.getItemRectSizeX() / width;
    // A stroke may begin beside the frame, to cover its edge.
    ImGui.setCursorPos(0, 0);
    ImGui.invisibleButton(
        "canvas",
        ImGui.getWindowWidth(),
        ImGui.getWindowHeight(),
        ImGuiButtonFlags.MouseButtonLeft | ImGuiButtonFlags.MouseButtonRight);
    double radius = brush[0] * Math.max(width, height);
    if (ImGui.isItemActive()) {
      Vec3 now =
          new Vec3((ImGui.getMousePosX() - left) / zoom, (ImGui.getMousePosY() - top) / zoom, 0);
      stroke(
          ImGui.isItemActivated() ? now : last,
          now,
          radius,
          ImGui.isMouseDown(ImGuiMouseButton.Left));
      last = now;
    }
    if (ImGui.isItemHovered()) {
      ImGui.getWindowDrawList()
          .addCircle(
              ImGui.getMousePosX(),
              ImGui.getMousePosY(),
              (float) radius * zoom,
              Theme.colour(Theme.TEXT));
    }
  }

  private void stroke(Vec3 from, Vec3 to, double radius, boolean ignore) {
    int dabs = 1 + (int) Math.min(1000, 4 * from.distanceTo(to) / radius);
    for (int dab = 1; dab <= dabs; dab++) {
      Vec3 centre = from.plus(to.minus(from).times((double) dab / dabs));
      for (int y = (int) Math.max(0, Math.ceil(centre.y() - radius));
          y < Math.min(height, centre.y() + radius);
          y++) {
        double half = Math.sqrt(Math.max(0, radius * radius - Math.pow(y - centre.y(), 2)));
        int begin = (int) Math.max(0, centre.x() - half);
        int end = (int) Math.min(width, centre.x() + half);
        if (begin < end) {
          ignored.set(y * width + begin, y * width + end, ignore);
        }
      }
    }
    changes++;
  }

  private Painting tinted(Painting frame) {
    int[] abgr = frame.abgr().clone();
    ignored.stream().forEach(i -> abgr[i] = (abgr[i] >> 1 & 0x7f7f7f) + 0xff000080);
    return new Painting(width, height, abgr, null);
  }

  void clear() {
    ignored.clear();
    changes++;
  }

  /** Whether nothing would be left to map. */
  boolean coversAll() {
    return ignored.cardinality() == width * height;
  }

  RunChoices.@Nullable Mask mask() {
    return ignored.isEmpty() ? null : new RunChoices.Mask(width, height, (BitSet) ignored.clone());
  }
}
