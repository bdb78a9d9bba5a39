package org.semidense.core.map;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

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

  /** The observations in one keyframe. */
  public Observations in(int keyframe) {
    for (Seen seen : seenIn) {
      if (seen.keyframe() == keyframe) {
        return seen.observations();
      }
    }
    return Observations.NONE;
  }

  /** These with other observations in one keyframe, which may be none. */
  public Landmarks with(int keyframe, Observations observations) {
    List<Seen> others = new ArrayList<>(seenIn);
    others.removeIf(seen -> seen.keyframe() == keyframe);
    if (observations.size() > 0) {
      others.add(new Seen(keyframe, observations));
    }
    return new Landmarks(pixels, inverseDepths, List.copyOf(others));
  }

  public Landmarks withDepths(float[] newInverseDepths) {
    return new Landmarks(pixels, newInverseDepths, seenIn);
  }

  /** These, where some have no depth and no observations. All keep their numbers. */
  public Landmarks without(IntPredicate removed) {
    float[] depths = inverseDepths.clone();
    IntStream.range(0, depths.length).filter(removed).forEach(i -> depths[i] = Float.NaN);
    return new Landmarks(
        pixels,
        depths,
        seenIn.stream()
            .map(seen -> new Seen(seen.keyframe(), seen.observations().without(removed)))
            .filter(seen -> seen.observations().size() > 0)
            .toList());
  }
}
