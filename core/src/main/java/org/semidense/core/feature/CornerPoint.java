package org.semidense.core.feature;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.DepthMap;

/**
 * A keyframe's corner in space: its ray {@code (x, y, 1)} and inverse depth, which may be 0.
 *
 * @param variance of the inverse depth
 */
record CornerPoint(Vec3 ray, double inverseDepth, double variance) {
  /** How far from the corner depths are taken, in pixels of the corner's scale. */
  private static final double REACH = 2.5;

  /** The depths near a corner are not quite its own: their error as a fraction, at least. */
  private static final double RELATIVE_ERROR = 0.04;

  /** The corner at the median of the depths around it, or null if there are too few. */
  static @Nullable CornerPoint of(DepthMap depth, PlaceFeatures features, int feature) {
    Vec3 ray = new Vec3(features.x(feature), features.y(feature), 1);
    Pinhole camera = features.camera();

    int reach = (int) Math.ceil(REACH * features.pixelSize(feature) * camera.fx());
    int u = (int) Math.round(camera.u(ray));
    int v = (int) Math.round(camera.v(ray));
    int step = (reach + 2) / 3;
    // Each is an inverse depth's bits above its entry, so that they sort by inverse depth.
    long[] near = new long[(2 * reach / step + 1) * (2 * reach + 1)];
    int count = 0;
    for (int y = v - reach; y <= v + reach; y += step) {
      int first = y * camera.width() + u - reach;
      int found = depth.entryAt(first);
      int entry = found < 0 ? -found - 1 : found;
      for (; entry < depth.size() && depth.pixel(entry) <= first + 2 * reach; entry += step) {
        near[count++] = (long) Float.floatToRawIntBits(depth.inverseDepth(entry)) << 32 | entry;
      }
    }
    if (count < 2) {
      return null;
    }
    Arrays.sort(near, 0, count);
    int median = (int) near[count / 2];
    double inverseDepth = depth.inverseDepth(median);
    double spread =
        (depth.inverseDepth((int) near[3 * count / 4]) - depth.inverseDepth((int) near[count / 4]))
            / 2.0;
    double floor = RELATIVE_ERROR * inverseDepth;
    return new CornerPoint(
        ray, inverseDepth, depth.variance(median) + spread * spread + floor * floor);
  }

  /** The point in another frame, times this inverse depth. */
  Vec3 in(SE3 frameFromKeyframe) {
    return frameFromKeyframe
        .rotation()
        .apply(ray)
        .plus(frameFromKeyframe.translation().times(inverseDepth));
  }
}
