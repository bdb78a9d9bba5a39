package org.semidense.core.geometry;

import java.util.List;
import org.semidense.core.lie.SE3;

/** Views, the points that they saw, and the optics that they share. */
public record Bundle(List<SE3> viewsFromWorld, List<ScenePoint> points, Optics optics) {

  /** A point's mean squared reprojection error, in pixels^2. */
  public double squaredError(ScenePoint point) {
    double[] residual = new double[2];
    double sum = 0;
    for (int i = 0; i < point.spots().size(); i++) {
      SE3 view = viewsFromWorld.get(point.firstView() + i);
      optics.residual(point.scaledIn(view), point.spots().get(i), residual, 0);
      sum += residual[0] * residual[0] + residual[1] * residual[1];
    }
    return sum / point.spots().size();
  }

  /** The median over the points of their RMS reprojection error, in pixels. */
  public double medianError() {
    return Math.sqrt(Robust.median(points.stream().mapToDouble(this::squaredError).toArray()));
  }

  public SE3 lastView() {
    return viewsFromWorld.get(viewsFromWorld.size() - 1);
  }
}
