package org.semidense.viewer.gl;

import java.util.Arrays;
import java.util.function.Consumer;
import org.lwjgl.opengl.GL33C;
import org.semidense.core.lie.Vec3;
import org.semidense.viewer.scene.Viewpoint;
import org.semidense.viewer.scene.Wireframe;

/** Segments on the graphics card, kept relative to an origin so that floats are exact enough. */
final class LineBuffer {
  /** Two ends, a colour and a width, of four bytes each. */
  private static final int WORDS = 8;

  private final int vertexArray = GL33C.glGenVertexArrays();
  private final int buffer = GL33C.glGenBuffers();
  private Vec3 origin = Vec3.ZERO;
  private int[] words = new int[64 * WORDS];
  private int used;

  LineBuffer() {
    GL33C.glBindVertexArray(vertexArray);
    GL33C.glBindBuffer(GL33C.GL_ARRAY_BUFFER, buffer);
    GL33C.glVertexAttribPointer(0, 3, GL33C.GL_FLOAT, false, 4 * WORDS, 0);
    GL33C.glVertexAttribPointer(1, 3, GL33C.GL_FLOAT, false, 4 * WORDS, 12);
    GL33C.glVertexAttribPointer(2, 4, GL33C.GL_UNSIGNED_BYTE, true, 4 * WORDS, 24);
    GL33C.glVertexAttribPointer(3, 1, GL33C.GL_FLOAT, false, 4 * WORDS, 28);
    for (int attribute = 0; attribute < 4; attribute++) {
      GL33C.glEnableVertexAttribArray(attribute);
      GL33C.glVertexAttribDivisor(attribute, 1);
    }
  }

  /** Replaces the segments with those that {@code drawing} makes. */
  void fill(Vec3 newOrigin, Consumer<Wireframe.Pen> drawing) {
    origin = newOrigin;
    used = 0;
    drawing.accept(this::add);
    GL33C.glBindBuffer(GL33C.GL_ARRAY_BUFFER, buffer);
    GL33C.glBufferData(GL33C.GL_ARRAY_BUFFER, Arrays.copyOf(words, used), GL33C.GL_DYNAMIC_DRAW);
  }

  private void add(Vec3 start, Vec3 end, int abgr, float width) {
    if (used == words.length) {
      words = Arrays.copyOf(words, 2 * used);
    }
    add(start.minus(origin));
    add(end.minus(origin));
    words[used++] = abgr;
    words[used++] = Float.floatToRawIntBits(width);
  }

  private void add(Vec3 point) {
    words[used++] = Float.floatToRawIntBits((float) point.x());
    words[used++] = Float.floatToRawIntBits((float) point.y());
    words[used++] = Float.floatToRawIntBits((float) point.z());
  }

  /** Draws with the line shader, which must be in use. */
  void draw(Shader shader, Viewpoint viewpoint) {
    shader.set(
        "clipFromLines",
        Matrices.clipFromWorld(viewpoint).translate(origin.x(), origin.y(), origin.z()));
    GL33C.glBindVertexArray(vertexArray);
    GL33C.glDrawArraysInstanced(GL33C.GL_TRIANGLE_STRIP, 0, 4, used / WORDS);
  }
}
