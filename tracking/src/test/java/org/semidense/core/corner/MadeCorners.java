package org.semidense.core.corner;

import java.util.stream.IntStream;

/** Corners at given pixels, without an image to find them in. */
public final class MadeCorners {
  private MadeCorners() {}

  /** Each corner's id is its index. */
  public static TrackedCorners at(float[] u, float[] v) {
    return new TrackedCorners(IntStream.range(0, u.length).toArray(), u.clone(), v.clone());
  }
}
