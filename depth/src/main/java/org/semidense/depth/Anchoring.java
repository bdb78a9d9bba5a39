package org.semidense.depth;

import java.util.ArrayList;
import java.util.List;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.photometric.DepthPyramid;
import org.semidense.core.solve.NormalEquations;
import org.semidense.core.store.Anchors;

/**
 * Bends a depth map onto the points that the joint refinement has placed. Errors of pose leave
 * inverse depths wrong by {@code a d + b + c x + e y}, which stereo alone never sees; this fits it.
 */
final class Anchoring {
  private static final int LEAST_ANCHORS = 30;
  private static final double TOLERANCE = 0.03;

  private Anchoring() {}

  /** {@code depth} is the regularised map of {@code beliefs}. */
  static void apply(Anchors anchors, DepthMap depth, Beliefs beliefs) {
    DepthPyramid depths = new DepthPyramid(depth, beliefs.camera);
    List<double[]> rows = new ArrayList<>();
    int width = beliefs.camera.width();
    for (int i = 0; i < anchors.pixels().length; i++) {
      int x = anchors.pixels()[i] % width;
      int y = anchors.pixels()[i] / width;
      depths.read(0, x, y);
      Vec3 ray = beliefs.camera.ray(x, y);
      double variance = depths.variance() + TOLERANCE * TOLERANCE;
      if (variance < 0.02) {
        rows.add(
            new double[] {
              depths.inverseDepth(),
              1,
              ray.x(),
              ray.y(),
              depths.inverseDepth() - anchors.inverseDepths()[i],
              variance
            });
      }
    }
    if (rows.size() < LEAST_ANCHORS) {
      return;
    }
    double[] fit = new double[4];
    for (int round = 0; round < 4; round++) {
      fit = refit(rows, fit);
    }
    for (int entry = 0; entry < beliefs.size(); entry++) {
      int y = beliefs.pixels[entry] / width;
      Vec3 ray = beliefs.camera.ray(beliefs.pixels[entry] - y * width, y);
      beliefs.mean[entry] =
          (float)
              Math.max(
                  0,
                  (1 + fit[0]) * beliefs.mean[entry]
                      + fit[1]
                      + fit[2] * ray.x()
                      + fit[3] * ray.y());
    }
  }

  /**
   * One round of reweighted least squares. A row holds the four terms, the error and its variance.
   */
  private static double[] refit(List<double[]> rows, double[] fit) {
    NormalEquations equations = new NormalEquations(4);
    for (double[] row : rows) {
      double error = row[4] + fit[0] * row[0] + fit[1] + fit[2] * row[2] + fit[3] * row[3];
      equations.add(row, row[4], 1 / (row[5] + error * error));
    }
    // A prior of no change, for anchors that are bunched or on one plane.
    return equations.stiffen(0, 4, 200).step(0).orElse(fit);
  }
}
