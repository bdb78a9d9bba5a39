package org.semidense.viewer.gl;

import org.lwjgl.opengl.GL33C;
import org.semidense.core.camera.Pinhole;

/** Textures to draw into: one for colour, and one for depth if asked for. */
final class RenderTarget {
  final Texture colour = new Texture();
  final Texture depth = new Texture();

  private final int framebuffer = GL33C.glGenFramebuffers();
  private final boolean hasDepth;
  private int width;
  private int height;

  RenderTarget(boolean hasDepth) {
    this.hasDepth = hasDepth;
  }

  /** Directs drawing and reading here, at this size. */
  void bind(Pinhole view) {
    GL33C.glBindFramebuffer(GL33C.GL_FRAMEBUFFER, framebuffer);
    if (view.width() != width || view.height() != height) {
      width = view.width();
      height = view.height();
      colour.allocate(width, height, GL33C.GL_RGBA8, GL33C.GL_RGBA);
      GL33C.glFramebufferTexture(GL33C.GL_FRAMEBUFFER, GL33C.GL_COLOR_ATTACHMENT0, colour.id(), 0);
      if (hasDepth) {
        depth.allocate(width, height, GL33C.GL_DEPTH_COMPONENT24, GL33C.GL_DEPTH_COMPONENT);
        GL33C.glFramebufferTexture(GL33C.GL_FRAMEBUFFER, GL33C.GL_DEPTH_ATTACHMENT, depth.id(), 0);
      }
    }
    GL33C.glViewport(0, 0, width, height);
  }

  static void unbind() {
    GL33C.glBindFramebuffer(GL33C.GL_FRAMEBUFFER, 0);
  }
}
