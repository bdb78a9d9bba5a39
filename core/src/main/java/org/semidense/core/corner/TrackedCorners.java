package org.semidense.core.corner;

import java.util.Arrays;

/**
 * The corners of one frame, in level-0 pixels. A corner keeps its id while it is followed, and ids
 * rise with the time of discovery, as they do along the arrays.
 */
public final class TrackedCorners {
  private final int[] ids;
  private final float[] u;
  private final float[] v;

  TrackedCorners(int[] ids, float[] u, float[] v) {
    this.ids = ids;
    this.u = u;
    this.v = v;
  }

  public int size() {
    return ids.length;
  }

  public int id(int index) {
    return ids[index];
  }

  public float u(int index) {
    return u[index];
  }

  public float v(int index) {
    return v[index];
  }

  /** Negative when the corner is not in this frame. */
  public int indexOf(int id) {
    return Arrays.binarySearch(ids, id);
  }

  /** How many corners were already in an earlier frame. They are the first so many here. */
  public int sharedWith(TrackedCorners earlier) {
    if (earlier.size() == 0) {
      return 0;
    }
    int index = indexOf(earlier.id(earlier.size() - 1));
    return index >= 0 ? index + 1 : -index - 1;
  }
}
