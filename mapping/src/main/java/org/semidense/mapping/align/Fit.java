package org.semidense.mapping.align;

import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.Sim3;

/**
 * How well an alignment explains two views, by measures that it did not minimise.
 *
 * @param overlap the share of the source's points that fall into the target
 * @param texture the share of those whose surroundings look alike in both
 * @param spread the share that lies in parts of the image where a fair number look alike. A poster
 *     or a texture that is repeated elsewhere matches well, but only in its own part
 * @param depth the share of those with a depth in both whose depths agree
 */
record Fit(double overlap, double texture, double spread, double depth) {
  /** About this many points are compared. */
  private static final int SAMPLES = 500;

  /** The correlation from which two patches look alike. */
  private static final double ALIKE = 0.75;

  /** The image is cut into this many parts each way. */
  private static final int PARTS = 4;

  /** Well above the share of patches that look alike by chance. */
  private static final double FAIR_SHARE = 0.25;

  static final Fit NONE = new Fit(0, 0, 0, 0);

  static Fit of(Sim3Warp warp) {
    Points points = warp.points;
    double[] rotation = warp.estimate().targetFromSource().rotation().matrix();
    int stride = warp.visible() / SAMPLES + 1;
    double[] compared = new double[PARTS * PARTS];
    double[] alike = new double[PARTS * PARTS];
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
        int part = part(points, i);
        compared[part] += weight;
        alike[part] += correlation > ALIKE ? weight : 0;
      }
    }
    // Starting above 0 keeps a handful of lucky points from making a good fit.
    double total = 5;
    double texture = 0;
    double spread = 0;
    for (int part = 0; part < compared.length; part++) {
      total += compared[part];
      texture += alike[part];
      spread += alike[part] > FAIR_SHARE * compared[part] ? compared[part] : 0;
    }
    return new Fit(
        seen / (points.size + 1e-9), texture / total, spread / total, agreeing / (withDepth + 5.0));
  }

  private static int part(Points points, int point) {
    Pinhole camera = points.view.camera();
    int column = points.pixels[point] % camera.width();
    int row = points.pixels[point] / camera.width();
    return PARTS * row / camera.height() * PARTS + PARTS * column / camera.width();
  }

  /**
   * The normalised correlation of 3x3 samples around a point, on a patch that faces the source. NaN
   * if the patch is masked or leaves the target.
   */
  private static double correlation(Sim3Warp warp, int i, double[] rotation) {
    KeyframeLevel source = warp.points.view;
    Pinhole camera = warp.target.camera();
    Sim3 pose = warp.estimate().targetFromSource();
    double magnification = pose.scale() * warp.magnification[i];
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
