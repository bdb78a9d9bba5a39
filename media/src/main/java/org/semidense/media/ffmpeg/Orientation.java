package org.semidense.media.ffmpeg;

import org.semidense.core.camera.RowDirection;

/** What stands a stored image upright: swap its axes or not, and then mirror each or not. */
public record Orientation(boolean transposed, boolean mirrorX, boolean mirrorY) {
  static final Orientation UPRIGHT = new Orientation(false, false, false);

  /** Rows copied together, so that a transposition stays in the cache. */
  private static final int BAND = 32;

  /** From FFmpeg's matrix, which takes (x, y) to (m0 x + m3 y, m1 x + m4 y). */
  static Orientation ofDisplayMatrix(int[] m) {
    return Math.abs((long) m[1]) > Math.abs((long) m[0])
        ? new Orientation(true, m[3] < 0, m[1] < 0)
        : new Orientation(false, m[0] < 0, m[4] < 0);
  }

  /** From EXIF's code, 1 to 8. */
  static Orientation ofExif(String code) {
    return new Orientation(code.matches("[5678]"), code.matches("[2367]"), code.matches("[3478]"));
  }

  /** Where the stored rows, which the sensor read from the top down, run in the upright image. */
  public RowDirection rowDirection() {
    if (transposed) {
      return mirrorX ? RowDirection.LEFT : RowDirection.RIGHT;
    }
    return mirrorY ? RowDirection.UP : RowDirection.DOWN;
  }

  Plane apply(Plane stored) {
    if (!transposed && !mirrorX && !mirrorY) {
      return stored;
    }
    int width = transposed ? stored.height() : stored.width();
    int height = transposed ? stored.width() : stored.height();
    int right = mirrorX ? -1 : 1;
    int down = mirrorY ? -width : width;
    int origin = (mirrorX ? width - 1 : 0) + (mirrorY ? (height - 1) * width : 0);
    int perColumn = transposed ? down : right;
    int perRow = transposed ? right : down;
    byte[] from = stored.bytes();
    byte[] to = new byte[from.length];
    for (int top = 0; top < stored.height(); top += BAND) {
      int bottom = Math.min(top + BAND, stored.height());
      for (int x = 0; x < stored.width(); x++) {
        for (int y = top; y < bottom; y++) {
          to[origin + x * perColumn + y * perRow] = from[y * stored.width() + x];
        }
      }
    }
    return new Plane(width, height, to);
  }
}
