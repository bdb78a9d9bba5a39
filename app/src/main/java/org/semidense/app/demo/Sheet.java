package org.semidense.app.demo;

import org.jspecify.annotations.Nullable;

/**
 * A face, laid out for casting rays at it. A pose is a world-from-camera rotation, row by row, and
 * then the camera's place. A ray is (x, y, 1) in the camera's frame.
 */
final class Sheet {
  /** Lets neighbouring faces overlap by a hair, so that no ray slips between them. In metres. */
  private static final float OVERLAP = 1e-4f;

  private final int index;
  private final int axis;
  private final int axisOfS;
  private final int axisOfT;
  private final int sign;
  private final float plane;
  private final float firstS;
  private final float firstT;
  private final float width;
  private final float height;
  private volatile @Nullable SurfaceTexture texture;

  Sheet(int index, Face face) {
    this.index = index;
    axis = face.axis();
    axisOfS = face.axisOfS();
    axisOfT = face.axisOfT();
    sign = face.sign();
    plane = (float) face.plane();
    firstS = (float) face.box().min()[axisOfS];
    firstT = (float) face.box().min()[axisOfT];
    width = (float) face.width();
    height = (float) face.height();
  }

  /** Remembers it, which is quicker than asking the room for each tile. */
  SurfaceTexture texture(Room room) {
    SurfaceTexture known = texture;
    if (known == null) {
      known = room.texture(index);
      texture = known;
    }
    return known;
  }

  boolean faces(float[] pose) {
    return sign * (pose[9 + axis] - plane) > 0;
  }

  /**
   * Writes the homography from a ray to (s, t, 1) times the inverse depth, row by row. The last row
   * so gives the inverse depth.
   */
  void homography(float[] pose, float[] out, int at) {
    float perDistance = 1 / (plane - pose[9 + axis]);
    float s = pose[9 + axisOfS] - firstS;
    float t = pose[9 + axisOfT] - firstT;
    for (int i = 0; i < 3; i++) {
      float inverseDepth = pose[3 * axis + i] * perDistance;
      out[at + i] = s * inverseDepth + pose[3 * axisOfS + i];
      out[at + 3 + i] = t * inverseDepth + pose[3 * axisOfT + i];
      out[at + 6 + i] = inverseDepth;
    }
  }

  /** A bit for each of the face's four edges that the ray passes outside; 0 if it hits. */
  int misses(float[] homography, int at, float x, float y) {
    float s = dot(homography, at, x, y);
    float t = dot(homography, at + 3, x, y);
    float inverseDepth = dot(homography, at + 6, x, y);
    float slack = OVERLAP * inverseDepth;
    return signBit(s + slack)
        + 2 * signBit(width * inverseDepth - s + slack)
        + 4 * signBit(t + slack)
        + 8 * signBit(height * inverseDepth - t + slack);
  }

  private static int signBit(float value) {
    return Float.floatToRawIntBits(value) >>> 31;
  }

  static float dot(float[] rows, int at, float x, float y) {
    return rows[at] * x + rows[at + 1] * y + rows[at + 2];
  }
}
