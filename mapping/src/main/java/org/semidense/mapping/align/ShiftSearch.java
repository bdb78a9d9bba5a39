package org.semidense.mapping.align;

import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;

/**
 * Widens an alignment's reach. Gradients lead only a pixel or so, while most of a guess's error
 * shows as a shift of the whole image, so on the coarsest level every shift nearby is tried.
 */
final class ShiftSearch {
  /** In pixels: about 8 degrees for a usual lens. */
  private static final int REACH = 4;

  /** A far shift must win by this much correlation for each pixel, which settles ties. */
  private static final double COST_PER_PIXEL = 0.01;

  private ShiftSearch() {}

  /** The warp's pose, turned by the shift under which the grey levels correlate best. */
  static Sim3 bestPose(Sim3Warp warp) {
    double best = Double.NEGATIVE_INFINITY;
    Vec3 turn = Vec3.ZERO;
    Pinhole camera = warp.target.camera();
    for (int down = -REACH; down <= REACH; down++) {
      for (int right = -REACH; right <= REACH; right++) {
        double score =
            correlation(warp, right, down)
                - COST_PER_PIXEL * Math.sqrt(right * right + down * down);
        if (score > best) {
          best = score;
          turn = new Vec3(-down / camera.fy(), right / camera.fx(), 0);
        }
      }
    }
    return new Sim3(SO3.exp(turn), Vec3.ZERO, 1).times(warp.estimate().targetFromSource());
  }

  private static double correlation(Sim3Warp warp, int right, int down) {
    Pinhole camera = warp.target.camera();
    Moments moments = new Moments();
    for (int i = 0; i < warp.points.size; i++) {
      // A turn moves the rim of the image further than its centre.
      double outwards = warp.x[i] * right + warp.y[i] * down;
      double u = camera.fx() * warp.x[i] + camera.cx() + right + outwards * warp.x[i];
      double v = camera.fy() * warp.y[i] + camera.cy() + down + outwards * warp.y[i];
      if (warp.sees(i) && camera.contains(u, v, 0.01)) {
        float grey = warp.target.image().sample((float) u, (float) v);
        if (!Float.isNaN(grey)) {
          moments.add(warp.points.intensity(i), grey);
        }
      }
    }
    return moments.correlation();
  }
}
