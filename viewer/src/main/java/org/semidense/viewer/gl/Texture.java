package org.semidense.viewer.gl;

import java.nio.ByteBuffer;
import org.lwjgl.opengl.GL33C;

/** An image on the graphics card. It lives as long as the window. */
public final class Texture {
  private final int id = GL33C.glGenTextures();

  public Texture() {
    bind(0);
    GL33C.glTexParameteri(GL33C.GL_TEXTURE_2D, GL33C.GL_TEXTURE_MIN_FILTER, GL33C.GL_LINEAR);
    GL33C.glTexParameteri(GL33C.GL_TEXTURE_2D, GL33C.GL_TEXTURE_WRAP_S, GL33C.GL_CLAMP_TO_EDGE);
    GL33C.glTexParameteri(GL33C.GL_TEXTURE_2D, GL33C.GL_TEXTURE_WRAP_T, GL33C.GL_CLAMP_TO_EDGE);
  }

  public int id() {
    return id;
  }

  /** Replaces the pixels; see {@link Palette#abgr}. */
  public void upload(int width, int height, int[] abgr) {
    bind(0);
    GL33C.glTexImage2D(
        GL33C.GL_TEXTURE_2D,
        0,
        GL33C.GL_RGBA8,
        width,
        height,
        0,
        GL33C.GL_RGBA,
        GL33C.GL_UNSIGNED_BYTE,
        abgr);
  }

  /** Makes room to be drawn into, pixel for pixel. */
  void allocate(int width, int height, int storage, int format) {
    bind(0);
    GL33C.glTexParameteri(GL33C.GL_TEXTURE_2D, GL33C.GL_TEXTURE_MIN_FILTER, GL33C.GL_NEAREST);
    GL33C.glTexParameteri(GL33C.GL_TEXTURE_2D, GL33C.GL_TEXTURE_MAG_FILTER, GL33C.GL_NEAREST);
    GL33C.glTexImage2D(
        GL33C.GL_TEXTURE_2D,
        0,
        storage,
        width,
        height,
        0,
        format,
        GL33C.GL_UNSIGNED_BYTE,
        (ByteBuffer) null);
  }

  void bind(int unit) {
    GL33C.glActiveTexture(GL33C.GL_TEXTURE0 + unit);
    GL33C.glBindTexture(GL33C.GL_TEXTURE_2D, id);
  }
}
