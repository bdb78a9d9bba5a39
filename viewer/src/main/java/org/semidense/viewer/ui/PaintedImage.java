package org.semidense.viewer.ui;

import imgui.ImGui;
import java.util.function.Supplier;
import org.semidense.viewer.gl.Texture;
import org.semidense.viewer.scene.Painting;

/** Shows a painting, and paints it again only when what it was made from changes. */
final class PaintedImage {
  private final Texture texture = new Texture();
  private Object source = "";
  private Painting painting = new Painting(1, 1, new int[1], null);

  /** Draws it as large as fits the panel's width and this height, centred. */
  Painting draw(Object newSource, Supplier<Painting> painter, float tallest) {
    if (!newSource.equals(source)) {
      source = newSource;
      painting = painter.get();
      texture.upload(painting.width(), painting.height(), painting.abgr());
    }
    float room = ImGui.getContentRegionAvailX();
    float zoom = Math.min(room / painting.width(), tallest / painting.height());
    ImGui.setCursorPosX(ImGui.getCursorPosX() + Math.round((room - zoom * painting.width()) / 2));
    ImGui.image(texture.id(), zoom * painting.width(), zoom * painting.height());
    return painting;
  }
}
