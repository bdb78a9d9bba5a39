package org.semidense.core.map;

import java.util.List;

/**
 * The well-spread pixels of a keyframe whose depths the joint refinement estimates.
 *
 * @param pixels each as {@code y * width + x}
 * @param inverseDepths in the keyframe's units; NaN where none is known
 * @param seenIn the other keyframes that show them
 */
public record Landmarks(int[] pixels, float[] inverseDepths, List<Landmarks.Seen> seenIn) {
  public static final Landmarks NONE = new Landmarks(new int[0], new float[0], List.of());

  /** The observations in the keyframe with this id. */
  public record Seen(int keyframe, Observations observations) {}

  public int size() {
    return pixels.length;
  }
}
