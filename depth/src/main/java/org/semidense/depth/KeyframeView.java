package org.semidense.depth;

import java.util.List;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Image;
import org.semidense.core.lie.SE3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.Brightness;
import org.semidense.core.photometric.Warp;
import org.semidense.core.store.View;

/** Another keyframe of the map, as a view to measure a keyframe's depths in. */
final class KeyframeView {
  private KeyframeView() {}

  /** {@code warp} leads from the keyframe of the {@code beliefs} into {@code partner}. */
  static View of(
      Beliefs beliefs, Keyframe keyframe, Keyframe partner, List<Image> levels, Warp warp) {
    return new View(
        levels,
        keyframeFrom(keyframe, partner).inverse(),
        brightness(beliefs, warp, partner.camera(), levels.get(0)),
        Twist.ZERO);
  }

  /** In the keyframe's unit, which is about the scene's depth. */
  static double baseline(Keyframe keyframe, Keyframe other) {
    return keyframeFrom(keyframe, other).translation().norm();
  }

  private static SE3 keyframeFrom(Keyframe keyframe, Keyframe other) {
    return keyframe.worldFromKeyframe().inverse().times(other.worldFromKeyframe()).rigid();
  }

  /** Matches the mean and spread of the grey levels, which misalignment does not bias. */
  private static Brightness brightness(Beliefs beliefs, Warp warp, Pinhole camera, Image seen) {
    int width = beliefs.image.width();
    double[] sums = new double[5];
    for (int entry = 0; entry < beliefs.size(); entry += 17) {
      int y = beliefs.pixels[entry] / width;
      int x = beliefs.pixels[entry] - y * width;
      if (beliefs.holds(entry)
          && warp.project(x, y, beliefs.mean[entry])
          && camera.contains(warp.u, warp.v, 1)) {
        float own = beliefs.image.at(x, y);
        float other = seen.sample(warp.u, warp.v);
        if (!Float.isNaN(own + other)) {
          sums[0]++;
          sums[1] += own;
          sums[2] += own * own;
          sums[3] += other;
          sums[4] += other * other;
        }
      }
    }
    double gain =
        Math.sqrt(
            (sums[0] * sums[4] - sums[3] * sums[3]) / (sums[0] * sums[2] - sums[1] * sums[1]));
    return gain > 0.2 && gain < 5
        ? new Brightness(gain, (sums[3] - gain * sums[1]) / sums[0])
        : Brightness.SAME;
  }
}
