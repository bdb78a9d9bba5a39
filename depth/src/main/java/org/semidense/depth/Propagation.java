package org.semidense.depth;

import org.semidense.core.image.Image;
import org.semidense.core.map.DepthMap;
import org.semidense.core.photometric.Brightness;
import org.semidense.core.photometric.Warp;

/** Carries depths into a new keyframe's empty beliefs. */
final class Propagation {
  /** The error that the move adds, as a share of the inverse depth, squared. */
  private static final float NOISE = 0.012f * 0.012f;

  private static final int MOST_SUPPORT = 4;

  /** How far from where it lands a point reaches, in pixels squared. */
  private static final float REACH = 1.3f;

  private Propagation() {}

  /**
   * Moves each point of {@code depth} to the entries where it lands, if they look like it.
   *
   * @param warp leads from the old keyframe into the new
   * @param scale the new keyframe's unit of length, in the old one's
   */
  static void carry(
      DepthMap depth, Image image, Warp warp, Brightness brightness, float scale, Beliefs into) {
    int width = image.width();
    float[] distances = new float[into.size()];
    DepthMap.Entries old = depth.entries();
    for (int entry = 0; entry < depth.size(); entry++) {
      int y = old.pixels()[entry] / width;
      int x = old.pixels()[entry] - y * width;
      float inverseDepth = old.inverseDepth(entry);
      if (!warp.project(x, y, inverseDepth) || !into.camera.contains(warp.u, warp.v, 2)) {
        continue;
      }
      float growth = warp.magnification * warp.magnification * scale;
      float mean = inverseDepth * warp.magnification * scale;
      float variance = 1.3f * old.variance(entry) * growth * growth + NOISE * (mean * mean + 0.1f);
      float grey = (float) (brightness.gain() * image.at(x, y) + brightness.offset());
      int support = Math.min(MOST_SUPPORT, old.supports()[entry]);
      land(warp, mean, variance, support, grey, into, distances);
    }
  }

  /** Gives the entries around each seed its depth, as a wide belief for the search to narrow. */
  static void sow(DepthMap seeds, Beliefs into) {
    int width = into.image.width();
    int radius = 4;
    for (int seed = 0; seed < seeds.size(); seed++) {
      int y = seeds.pixel(seed) / width;
      if (!into.camera.contains(seeds.pixel(seed) - y * width, y, radius)) {
        continue;
      }
      for (int row = seeds.pixel(seed) - radius * width, i = 0;
          i <= 2 * radius;
          row += width, i++) {
        for (int entry = into.firstFrom(row - radius);
            entry < into.firstFrom(row + radius + 1);
            entry++) {
          into.set(entry, seeds.inverseDepth(seed), seeds.variance(seed), seeds.support(seed));
        }
      }
    }
  }

  private static void land(
      Warp warp,
      float mean,
      float variance,
      int support,
      float grey,
      Beliefs into,
      float[] distances) {
    int width = into.image.width();
    int column = (int) (warp.u + 0.5f);
    int centre = (int) (warp.v + 0.5f);
    for (int row = centre - 1; row <= centre + 1; row++) {
      int first = into.firstFrom(row * width + column - 1);
      int end = first + into.count(row * width + column - 1, 3);
      for (int entry = first; entry < end; entry++) {
        int pixel = into.pixels[entry];
        float du = pixel - row * width - warp.u;
        float distance = du * du + (row - warp.v) * (row - warp.v);
        float slope = Math.abs(into.gradientU[entry]) + Math.abs(into.gradientV[entry]);
        if (distance > REACH || Math.abs(into.image.pixels()[pixel] - grey) > 12 + slope) {
          continue;
        }
        float difference = mean - into.mean[entry];
        boolean sameSurface = difference * difference < 4 * (variance + into.variance[entry]);
        boolean hides = difference > 0 && support >= into.support[entry];
        if (!into.holds(entry) || (sameSurface ? distance < distances[entry] : hides)) {
          into.set(entry, mean, variance, support);
          distances[entry] = distance;
        }
      }
    }
  }
}
