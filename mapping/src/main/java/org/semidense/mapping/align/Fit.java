package org.semidense.mapping.align;

import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.Sim3;

/**
 * How well an alignment explains two views, by measures that it did not minimise.
 *
 * @param overlap the share of the source's points that fall into the target
 * @param texture the share of those whose surroundings look alike in both
 * @param depth the share of those with a depth in both whose depths agree
 */
record Fit(double overlap, double texture, double depth) {
  /** About this many points are compared. */
  private static final int SAMPLES = 500;

  /** The correlation from which two patches look alike. */
  private static final double ALIKE = 0.75;

  static Fit of(Warp warp) {
    Points points = warp.points;
    double[] rotation = warp.estimate().targetFromSource().rotation().matrix();
    int stride = warp.visible() / SAMPLES + 1;
    double compared = 0;
    double alike = 0;
    int withDepth = 0;
    int agreeing = 0;
    int seen = 0;
    for (int i = 0; i < points.size; i++) {
      if (!warp.sees(i)) {
        continue;
      }
      if (!Double.isNaN(warp.targetDepth[i])) {
        double error = Math.abs(warp.inverseDepth[i] - warp.targetDepth[i]) * warp.depthWeight[i];
        withDepth++;
        agreeing += warp.depthWeight[i] > 0 && error < 1.5 ? 1 : 0;
      }
      double correlation = seen++ % stride == 0 ? correlation(warp, i, rotation) : Double.NaN;
      if (!Double.isNaN(correlation)) {
        // A point whose depth leaves its place in doubt says little about the pose.
        double weight = 1 / (1 + warp.slideVariance[i]);
        compared += weight;
        alike += correlation > ALIKE ? weight : 0;
      }
    }
    // The added counts keep a handful of lucky points from making a good fit.
    return new Fit(
        seen / (points.size + 1e-9), alike / (compared + 5), agreeing / (withDepth + 5.0));
  }

  /**
   * The normalised correlation of 3x3 samples around a point, on a patch that faces the source. NaN
   * if the patch is masked or leaves the target.
   */
  private static double correlation(Warp warp, int i, double[] rotation) {
    View source = warp.points.view;
    Pinhole camera = warp.target.camera();
    Sim3 pose = warp.estimate().targetFromSource();
    double magnification = pose.scale() * (1 - warp.inverseDepth[i] * pose.translation().z());
    magnification /=
        pose.scale()
            * (rotation[6] * warp.points.rays[3 * i]
                + rotation[7] * warp.points.rays[3 * i + 1]
                + rotation[8] * warp.points.rays[3 * i + 2]);
    double across = magnification / source.camera().fx();
    double down = magnification / source.camera().fy();
    Moments moments = new Moments();
    for (int dy = -Points.MARGIN; dy <= Points.MARGIN; dy += Points.MARGIN) {
      for (int dx = -Points.MARGIN; dx <= Points.MARGIN; dx += Points.MARGIN) {
        double z = 1 + rotation[6] * dx * across + rotation[7] * dy * down;
        double x = warp.x[i] + rotation[0] * dx * across + rotation[1] * dy * down;
        double y = warp.y[i] + rotation[3] * dx * across + rotation[4] * dy * down;
        double u = camera.fx() * x / z + camera.cx();
        double v = camera.fy() * y / z + camera.cy();
        if (!camera.contains(u, v, 0.01)) {
          return Double.NaN;
        }
        moments.add(
            source.image().pixels()[warp.points.pixels[i] + dy * source.image().width() + dx],
            warp.target.image().sample((float) u, (float) v));
      }
    }
    return moments.correlation();
  }
}
