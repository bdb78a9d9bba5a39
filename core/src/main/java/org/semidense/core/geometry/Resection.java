package org.semidense.core.geometry;

import java.util.List;
import org.semidense.core.lie.SE3;

/** A camera's pose from known points. */
public final class Resection {
  private Resection() {}

  /**
   * Refines a view-from-world pose so that each point lands on its spot in that view.
   *
   * @param tolerance in pixels
   */
  public static SE3 refine(
      SE3 start, List<ScenePoint> points, int view, Optics optics, double tolerance) {
    SmallFit<SE3> fit =
        new SmallFit<>(
            6,
            (pose, step) -> SE3.exp(step).times(pose),
            points.size(),
            (pose, out) -> {
              for (int i = 0; i < points.size(); i++) {
                ScenePoint point = points.get(i);
                Spot spot = point.spots().get(view - point.firstView());
                optics.residual(point.scaledIn(pose), spot, out, 2 * i);
              }
            });
    if (points.isEmpty()) {
      return start;
    }
    SE3 pose = start;
    for (int round = 0; round < 3; round++) {
      pose = fit.minimise(pose, Math.max(tolerance, 2 * Robust.median(fit.lengths(pose))), 3);
    }
    return pose;
  }
}
