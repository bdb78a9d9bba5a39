package org.semidense.mapping.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.semidense.core.feature.DescriptorMatch;
import org.semidense.core.feature.Descriptors;
import org.semidense.core.feature.PlaceFeatures;

/** The twins that one query found in the trees, and their votes for keyframes. */
final class PlaceVotes implements BitTree.Finds {
  /** The largest Hamming distance of a twin that counts as a match. */
  private static final int FARTHEST = 48;

  private final PlaceFeatures query;
  private final int[] twinsOfFeature;

  /** Three ints a twin: the query's feature, the index's entry, and their keys' distance. */
  private int[] twins = new int[3 * 4096];

  private int end;

  PlaceVotes(PlaceFeatures query) {
    this.query = query;
    twinsOfFeature = new int[query.size()];
  }

  /** The number under which the trees keep a keyframe's first feature. The others follow it. */
  static int firstEntry(int keyframe) {
    return keyframe * PlaceFeatures.MOST;
  }

  @Override
  public void add(int feature, int entry, int distance) {
    if (end == twins.length) {
      twins = Arrays.copyOf(twins, 2 * end);
    }
    twins[end++] = feature;
    twins[end++] = entry;
    twins[end++] = distance;
    twinsOfFeature[feature]++;
  }

  /** By keyframe. A close twin counts for more, and one of many for less. */
  float[] votes(int keyframes) {
    float[] votes = new float[keyframes];
    for (int k = 0; k < end; k += 3) {
      votes[twins[k + 1] / PlaceFeatures.MOST] +=
          (BitTree.FARTHEST + 1f - twins[k + 2]) / (twinsOfFeature[twins[k]] + Descriptors.WORDS);
    }
    return votes;
  }

  /** The twins in one keyframe whose whole descriptors are near: one for each feature at most. */
  List<DescriptorMatch> matches(int keyframe, PlaceFeatures known) {
    List<DescriptorMatch> matches = new ArrayList<>();
    boolean[] matched = new boolean[query.size()];
    for (int k = 0; k < end; k += 3) {
      int feature = twins[k];
      int twin = twins[k + 1] - firstEntry(keyframe);
      if (Integer.compareUnsigned(twin, PlaceFeatures.MOST) < 0
          && !matched[feature]
          && Descriptors.distance(known.descriptors(), twin, query.descriptors(), feature)
              <= FARTHEST) {
        matched[feature] = true;
        matches.add(new DescriptorMatch(twin, feature));
      }
    }
    return matches;
  }
}
