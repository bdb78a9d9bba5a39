package org.semidense.core.geometry;

import java.util.List;
import org.semidense.core.lie.SE3;

/** A camera's pose from known points. */
public final class Resection {
  private Resection() {}

  /**
   * Refines a view-from-world pose so that each point lands on the spot of the same index.
   *
   * @param tolerance in pixels
   */
  public static SE3 refine(
      SE3 start, List<ScenePoint> points, List<Spot> spots, Optics optics, double tolerance) {
    SmallFit<SE3> fit =
        new SmallFit<>(
            6,
            (pose, step) -> SE3.exp(step).times(pose),
            points.size(),
            (pose, out) -> {
              for (int i = 0; i < points.size(); i++) {
                optics.residual(points.get(i).scaledIn(pose), spots.get(i), out, 2 * i);
              }
            });
    SE3 pose = start;
    for (int round = 0; round < 3; round++) {
      pose = fit.minimise(pose, Math.max(tolerance, 2 * Robust.median(fit.lengths(pose))), 3);
    }
    return pose;
  }
}
