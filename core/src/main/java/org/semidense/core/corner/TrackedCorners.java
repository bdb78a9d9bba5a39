package org.semidense.core.corner;

import java.util.Arrays;
import java.util.function.IntPredicate;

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

  /** These, but for the corners of some ids. */
  public TrackedCorners without(IntPredicate removed) {
    int[] kept = Arrays.stream(ids).filter(removed.negate()).toArray();
    float[] keptU = new float[kept.length];
    float[] keptV = new float[kept.length];
    for (int i = 0; i < kept.length; i++) {
      int index = indexOf(kept[i]);
      keptU[i] = u[index];
      keptV[i] = v[index];
    }
    return new TrackedCorners(kept, keptU, keptV);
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
