package org.semidense.mapping.refine;

import java.util.function.Supplier;
import java.util.stream.IntStream;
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

  private static final int PARTS = 8;

  private final Node host;
  private final Pyramid image;
  private final float[] variances;
  private final float mostDoubt;
  private final boolean wide;

  /** A {@code wide} search scans the epipolar line of each landmark that is not where expected. */
  LandmarkSearch(Node host, Pyramid image, float mostDoubt, boolean wide) {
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
  Observations in(Pyramid target, Supplier<Warp> warp, float[] depths) {
    ObservationsBuilder found = new ObservationsBuilder(variances.length);
    // Landmarks do not depend on each other here, so the result is the same on any number of cores.
    IntStream.range(0, PARTS)
        .parallel()
        .mapToObj(
            part ->
                in(
                    target,
                    warp.get(),
                    depths,
                    part * variances.length / PARTS,
                    (part + 1) * variances.length / PARTS))
        .toList()
        .forEach(found::addAll);
    return found.build();
  }

  private ObservationsBuilder in(Pyramid target, Warp warp, float[] depths, int from, int to) {
    int[] pixels = host.landmarks().pixels();
    int width = host.keyframe().camera().width();
    PatchFinder finder = new PatchFinder();
    ObservationsBuilder found = new ObservationsBuilder(to - from);
    for (int i = from; i < to; i++) {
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
        depth = wide ? scan(finder, i, target, warp, depth) : Float.NaN;
      }
      if (!Float.isNaN(depth)) {
        found.add(i, finder);
        depths[i] = variances[i] > OBSERVED_VARIANCE ? sharpen(finder, i, warp, depth) : depth;
      }
    }
    return found;
  }

  /** The inverse depth at which the landmark was found, or NaN. */
  private float scan(PatchFinder finder, int landmark, Pyramid target, Warp warp, float depth) {
    int x = host.landmarks().pixels()[landmark] % image.level(0).width();
    int y = host.landmarks().pixels()[landmark] / image.level(0).width();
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
  private float sharpen(PatchFinder finder, int landmark, Warp warp, float depth) {
    float du = warp.disparityU();
    float dv = warp.disparityV();
    float a = (finder.uu * du + finder.uv * dv) / 4;
    float b = (finder.uv * du + finder.vv * dv) / 4;
    variances[landmark] = 1 / (1 / variances[landmark] + a * du + b * dv);
    return Math.max(
        0, depth + variances[landmark] * (a * (finder.u - warp.u) + b * (finder.v - warp.v)));
  }
}
