package org.semidense.viewer.gl;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import org.lwjgl.opengl.GL33C;
import org.lwjgl.system.MemoryUtil;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Keyframe;
import org.semidense.viewer.scene.Palette;
import org.semidense.viewer.scene.Uncertainty;

/**
 * One keyframe's points on the graphics card, as pixels with inverse depths. The reliable ones come
 * first. Each part is scrambled, so that its beginning is an even sample of it.
 */
final class KeyframeBuffer {
  private static final int BYTES_A_POINT = 12;

  private final int vertexArray = GL33C.glGenVertexArrays();
  private final int buffer = GL33C.glGenBuffers();
  private DepthMap uploaded = DepthMap.EMPTY;
  private int reliable;
  private int doubtful;

  KeyframeBuffer() {
    GL33C.glBindVertexArray(vertexArray);
    GL33C.glBindBuffer(GL33C.GL_ARRAY_BUFFER, buffer);
    GL33C.glVertexAttribPointer(0, 2, GL33C.GL_UNSIGNED_SHORT, false, BYTES_A_POINT, 0);
    GL33C.glVertexAttribPointer(1, 1, GL33C.GL_FLOAT, false, BYTES_A_POINT, 4);
    GL33C.glVertexAttribPointer(2, 4, GL33C.GL_UNSIGNED_BYTE, true, BYTES_A_POINT, 8);
    for (int attribute = 0; attribute < 3; attribute++) {
      GL33C.glEnableVertexAttribArray(attribute);
    }
  }

  boolean holds(Keyframe keyframe) {
    return keyframe.depth() == uploaded;
  }

  void upload(Keyframe keyframe) {
    uploaded = keyframe.depth();
    ByteBuffer points = MemoryUtil.memAlloc(BYTES_A_POINT * (uploaded.size() + 1));
    try {
      reliable = append(keyframe, true, points);
      doubtful = append(keyframe, false, points);
      GL33C.glBindBuffer(GL33C.GL_ARRAY_BUFFER, buffer);
      GL33C.glBufferData(GL33C.GL_ARRAY_BUFFER, points.flip(), GL33C.GL_STATIC_DRAW);
    } finally {
      MemoryUtil.memFree(points);
    }
  }

  private static int append(Keyframe keyframe, boolean reliable, ByteBuffer points) {
    DepthMap depth = keyframe.depth();
    int width = keyframe.camera().width();
    int stride = goldenStride(depth.size());
    int count = 0;
    for (int i = 0, entry = 0; i < depth.size(); i++, entry = (entry + stride) % depth.size()) {
      if (depth.isReliable(entry) == reliable && depth.inverseDepth(entry) > 0) {
        int x = depth.pixel(entry) % width;
        int y = depth.pixel(entry) / width;
        points.putShort((short) x).putShort((short) y).putFloat(depth.inverseDepth(entry));
        points.putInt(
            Uncertainty.level(depth, entry) << 24 | Palette.abgr(keyframe.image().rgb(x, y), 0));
        count++;
      }
    }
    return count;
  }

  /** A step that visits each of {@code size} entries once, and spreads the visits evenly. */
  private static int goldenStride(int size) {
    int stride = (int) (0.618034 * size) + 1;
    while (BigInteger.valueOf(stride).gcd(BigInteger.valueOf(size)).intValue() > 1) {
      stride++;
    }
    return stride;
  }

  int points(boolean withDoubtful) {
    return reliable + (withDoubtful ? doubtful : 0);
  }

  void draw(double share, boolean withDoubtful) {
    GL33C.glBindVertexArray(vertexArray);
    GL33C.glDrawArrays(GL33C.GL_POINTS, 0, (int) (share * reliable));
    if (withDoubtful) {
      GL33C.glDrawArrays(GL33C.GL_POINTS, reliable, (int) (share * doubtful));
    }
  }

  void delete() {
    GL33C.glDeleteVertexArrays(vertexArray);
    GL33C.glDeleteBuffers(buffer);
  }
}
