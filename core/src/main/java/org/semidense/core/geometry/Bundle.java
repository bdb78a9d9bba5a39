package org.semidense.core.geometry;

import java.util.List;
import org.semidense.core.lie.SE3;

/** Views, the points that they saw, and the optics that they share. */
public record Bundle(List<SE3> viewsFromWorld, List<ScenePoint> points, Optics optics) {

  /** Each point's mean squared reprojection error, in pixels^2. */
  public double[] squaredErrors() {
    Reprojection error = new Reprojection(viewsFromWorld, optics);
    double[] errors = new double[points.size()];
    for (int p = 0; p < errors.length; p++) {
      errors[p] = squaredError(points.get(p), error);
    }
    return errors;
  }

  private static double squaredError(ScenePoint point, Reprojection error) {
    error.aim(point);
    double sum = 0;
    for (int i = 0; i < point.spots().size(); i++) {
      error.evaluate(point.firstView() + i, point.spots().get(i));
      sum += error.u * error.u + error.v * error.v;
    }
    return sum / point.spots().size();
  }

  /** The median over the points of their RMS reprojection error, in pixels. */
  public double medianError() {
    return Math.sqrt(Robust.median(squaredErrors()));
  }

  public SE3 lastView() {
    return viewsFromWorld.get(viewsFromWorld.size() - 1);
  }
}
