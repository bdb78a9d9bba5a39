package org.semidense.depth;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.semidense.core.image.Image;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.Landmarks;
import org.semidense.core.map.Overlap;
import org.semidense.core.motion.RowTimes;
import org.semidense.core.photometric.Warp;
import org.semidense.core.store.Anchors;
import org.semidense.core.store.View;

/**
 * Measures a keyframe's depths again in the keyframes around it, once the poses are final. A point
 * is reliable afterwards only if they show it where it belongs.
 */
public final class DepthPolisher {
  private static final int PARTNERS = 3;

  private static final double LEAST_MERIT = 0.05;

  /** Where the camera lingered, more keyframes see a view this well, from other sides. */
  private static final double GOOD_MERIT = 0.62;

  /**
   * What is left of the old belief: this share of the inverse depth, squared, is added as doubt.
   */
  private static final float DOUBT = 0.045f * 0.045f;

  /** The baseline that serves best, in units of the scene's depth. */
  private static final double IDEAL_BASELINE = 0.15;

  private final RowTimes rows;

  // Workspaces. Expanding an image again costs less than collecting one that was kept.
  private Image own = Image.blank(0, 0);
  private Image seen = own;

  /** For one thread. */
  public DepthPolisher(RowTimes rows) {
    this.rows = rows;
  }

  /**
   * {@code nearby} are keyframes of the same map. With too few that see it, the map stays as it is.
   */
  public DepthMap polish(Keyframe keyframe, List<Keyframe> nearby) {
    List<Keyframe> partners = partners(keyframe, nearby);
    if (partners.size() < 2) {
      return keyframe.depth();
    }
    own = keyframe.image().expanded(own);
    Beliefs beliefs = Beliefs.of(keyframe.camera(), List.of(own), keyframe.depth(), new int[0]);
    loosen(keyframe, beliefs);
    for (Keyframe partner : partners) {
      Warp warp = Warp.between(keyframe, partner, rows);
      seen = partner.image().expanded(seen);
      View view = KeyframeView.of(beliefs, keyframe, partner, List.of(seen), warp);
      new EpipolarSearch(beliefs, view, warp, EpipolarSearch.Purpose.CONFIRM)
          .run(0, beliefs.size());
    }
    return Regulariser.apply(beliefs);
  }

  /** Bends the map onto its refined landmarks, and leaves it to the partners to confirm. */
  private static void loosen(Keyframe keyframe, Beliefs beliefs) {
    Landmarks landmarks = keyframe.landmarks();
    int[] known =
        IntStream.range(0, landmarks.size())
            .filter(i -> !Float.isNaN(landmarks.inverseDepths()[i]))
            .toArray();
    float[] depths = new float[known.length];
    for (int i = 0; i < known.length; i++) {
      depths[i] = landmarks.inverseDepths()[known[i]];
      known[i] = landmarks.pixels()[known[i]];
    }
    Anchoring.apply(new Anchors(keyframe.id(), known, depths), keyframe.depth(), beliefs);
    for (int entry = 0; entry < beliefs.size(); entry++) {
      float mean = beliefs.mean[entry];
      beliefs.set(
          entry,
          mean,
          beliefs.variance[entry] + DOUBT * mean * mean,
          Math.min(1, beliefs.support[entry]));
    }
  }

  /** Those that see the most of it from a useful distance, nearest first. */
  private static List<Keyframe> partners(Keyframe keyframe, List<Keyframe> nearby) {
    Map<Integer, Double> merits = new HashMap<>();
    for (Keyframe other : nearby) {
      double baseline = KeyframeView.baseline(keyframe, other);
      merits.put(other.id(), Overlap.of(keyframe, other) * Math.min(1, baseline / IDEAL_BASELINE));
    }
    ToDoubleFunction<Keyframe> merit = other -> merits.getOrDefault(other.id(), 0.0);
    List<Keyframe> chosen = new ArrayList<>();
    for (Keyframe other :
        nearby.stream()
            .sorted(Comparator.comparingDouble(merit).reversed())
            .limit(2 * PARTNERS)
            .toList()) {
      if (merit.applyAsDouble(other) > (chosen.size() < PARTNERS ? LEAST_MERIT : GOOD_MERIT)) {
        chosen.add(other);
      }
    }
    chosen.sort(Comparator.comparingDouble(other -> KeyframeView.baseline(keyframe, other)));
    return chosen;
  }
}
