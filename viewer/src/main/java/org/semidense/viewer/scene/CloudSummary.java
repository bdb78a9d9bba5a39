package org.semidense.viewer.scene;

import java.util.ArrayList;
import java.util.List;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Keyframe;

/**
 * What is worth knowing of a depth map without walking it again.
 *
 * @param points how many entries are reliable
 * @param samples a few of those, spread over the image, in the keyframe's coordinates
 * @param usualDepth the samples' lower quartile, since sky and distance can fill most of an image
 */
record CloudSummary(DepthMap depth, int points, List<Vec3> samples, double usualDepth) {
  private static final int SAMPLES = 96;

  /** In usual depths. */
  private static final double BACKGROUND = 3;

  static CloudSummary of(Keyframe keyframe) {
    DepthMap depth = keyframe.depth();
    int points = depth.reliableCount();
    int stride = points / SAMPLES + 1;
    List<Vec3> samples = new ArrayList<>();
    int seen = 0;
    for (int entry = 0; entry < depth.size(); entry++) {
      if (depth.isReliable(entry) && seen++ % stride == 0) {
        samples.add(depth.point(entry, keyframe.camera()));
      }
    }
    double usual =
        samples.stream()
            .mapToDouble(Vec3::z)
            .sorted()
            .skip(samples.size() / 4)
            .findFirst()
            .orElse(1);
    return new CloudSummary(depth, points, samples, usual);
  }

  /** Whether a sample is of the subject. The background would dwarf it in a view that held both. */
  boolean isNear(Vec3 sample) {
    return sample.z() < BACKGROUND * usualDepth;
  }
}
