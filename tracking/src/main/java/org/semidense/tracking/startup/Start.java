package org.semidense.tracking.startup;

import java.util.List;
import java.util.Optional;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.geometry.Robust;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;

/**
 * Two frames and the points between them, at a scale where the mean inverse depth is 1.
 *
 * @param framesBack how many frames before the last one the first one came
 * @param u the points' columns in the first frame, at level 0
 * @param v their rows
 * @param inverseDepths their inverse depths in the first frame
 */
public record Start(
    int framesBack, SE3 lastFromFirst, float[] u, float[] v, float[] inverseDepths) {

  /** A point by its ray in the first frame, with z = 1. */
  record Point(Vec3 ray, double inverseDepth) {}

  /** From a reconstruction at any scale. Empty if half of its points are out of place. */
  static Optional<Start> of(int framesBack, SE3 lastFromFirst, List<Point> all, Pinhole camera) {
    // Near the epipole any depth fits, so a point there may claim to be very close.
    double nearest =
        4 * Robust.quantile(all.stream().mapToDouble(Point::inverseDepth).toArray(), 0.8);
    List<Point> points =
        all.stream().filter(p -> p.inverseDepth() > 0 && p.inverseDepth() < nearest).toList();
    if (points.size() < all.size() / 2) {
      return Optional.empty();
    }
    double mean = points.stream().mapToDouble(Point::inverseDepth).average().orElseThrow();
    float[] u = new float[points.size()];
    float[] v = new float[u.length];
    float[] inverseDepths = new float[u.length];
    for (int i = 0; i < u.length; i++) {
      u[i] = (float) camera.u(points.get(i).ray());
      v[i] = (float) camera.v(points.get(i).ray());
      inverseDepths[i] = (float) (points.get(i).inverseDepth() / mean);
    }
    return Optional.of(new Start(framesBack, lastFromFirst.rescaled(mean), u, v, inverseDepths));
  }
}
