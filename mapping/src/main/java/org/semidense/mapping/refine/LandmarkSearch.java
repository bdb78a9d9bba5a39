package org.semidense.mapping.refine;

import org.semidense.core.image.Pyramid;
import org.semidense.core.map.Observations;
import org.semidense.core.photometric.ObservationsBuilder;
import org.semidense.core.photometric.PatchFinder;
import org.semidense.core.photometric.Warp;
import org.semidense.mapping.state.Node;

/** Looks for one host's landmarks in one target after another. Each find sharpens its depth. */
final class LandmarkSearch {
  /** The variance of an inverse depth that observations hold already. */
  private static final float OBSERVED_VARIANCE = 2e-4f;

  /** That of one which a scan has just found: it is the observation's to decide. */
  private static final float SCANNED_VARIANCE = 0.1f;

  /**
   * The information, in 1 / pixels squared, that a patch has in both directions if it is a corner.
   */
  private static final float CORNER = 0.1f;

  private final PatchFinder finder;
  private final Node host;
  private final Pyramid image;
  private final float[] variances;
  private final float mostDoubt;
  private final boolean wide;

  /** A {@code wide} search scans the epipolar line of each landmark that is not where expected. */
  LandmarkSearch(PatchFinder finder, Node host, Pyramid image, float mostDoubt, boolean wide) {
    this.finder = finder;
    this.host = host;
    this.image = image;
    this.mostDoubt = mostDoubt;
    this.wide = wide;
    variances = new float[host.mapped().variances().length];
    for (int i = 0; i < variances.length; i++) {
      variances[i] =
          Float.isNaN(host.landmarks().inverseDepths()[i])
              ? host.mapped().variances()[i]
              : OBSERVED_VARIANCE;
    }
  }

  /** Writes the inverse depths of those that it finds into {@code depths}. */
  Observations in(Pyramid target, Warp warp, float[] depths) {
    int[] pixels = host.landmarks().pixels();
    int width = host.keyframe().camera().width();
    ObservationsBuilder found = new ObservationsBuilder(pixels.length);
    for (int i = 0; i < variances.length; i++) {
      int x = pixels[i] % width;
      int y = pixels[i] / width;
      float depth = Float.isNaN(depths[i]) ? host.mapped().inverseDepths()[i] : depths[i];
      if (!warp.project(x, y, depth)) {
        continue;
      }
      double doubt =
          (warp.disparityU() * warp.disparityU() + warp.disparityV() * warp.disparityV())
              * variances[i];
      if (!(doubt < mostDoubt && finder.find(image, x, y, target, warp))) {
        depth = wide ? scan(i, x, y, target, warp, depth) : Float.NaN;
      }
      if (!Float.isNaN(depth)) {
        found.add(i, finder);
        depths[i] = variances[i] > OBSERVED_VARIANCE ? sharpen(i, warp, depth) : depth;
      }
    }
    return found.build();
  }

  /** The inverse depth at which the landmark was found, or NaN. */
  private float scan(int landmark, int x, int y, Pyramid target, Warp warp, float depth) {
    boolean known = variances[landmark] <= OBSERVED_VARIANCE;
    float reach = known ? 0.1f + 0.3f * depth : 1 + depth;
    float found = finder.scan(image, x, y, target, warp, Math.max(0, depth - reach), depth + reach);
    // Along a long line some edge always fits, so only a corner is believed.
    boolean corner =
        finder.uu * finder.vv - finder.uv * finder.uv > CORNER * (finder.uu + finder.vv);
    if (Float.isNaN(found) || !(known || corner)) {
      return Float.NaN;
    }
    variances[landmark] = Math.max(variances[landmark], SCANNED_VARIANCE);
    return found;
  }

  /** The Kalman update, with a quarter of the information, since the poses are not refined yet. */
  private float sharpen(int landmark, Warp warp, float depth) {
    float du = warp.disparityU();
    float dv = warp.disparityV();
    float a = (finder.uu * du + finder.uv * dv) / 4;
    float b = (finder.uv * du + finder.vv * dv) / 4;
    variances[landmark] = 1 / (1 / variances[landmark] + a * du + b * dv);
    return Math.max(
        0, depth + variances[landmark] * (a * (finder.u - warp.u) + b * (finder.v - warp.v)));
  }
}
