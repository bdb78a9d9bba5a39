package org.semidense.core.store;

/**
 * Refined inverse depths at some pixels of a keyframe, in its units: mapping's correction to the
 * depth map that is being worked on.
 */
public record Anchors(int keyframe, int[] pixels, float[] inverseDepths) {
  public static final Anchors NONE = new Anchors(-1, new int[0], new float[0]);
}
