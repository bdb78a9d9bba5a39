package org.semidense.mapping.refine;

import static org.semidense.mapping.refine.ReprojectionError.DEPTH;

import java.util.Arrays;
import org.semidense.core.map.Landmarks;
import org.semidense.core.map.Observations;
import org.semidense.mapping.state.Node;

/**
 * One keyframe's landmarks during a refinement. Given the poses, each depth is a problem of its
 * own.
 */
final class HostLandmarks {
  /** A depth that its observations hold less firmly than this also leans on the depth map. */
  private static final double WEAK = 100;

  private static final double PRIOR = 4;

  /** A fixed keyframe's depth map holds the scale, which one fixed pose alone leaves free. */
  private static final double GAUGE_PRIOR = 30;

  /** Slightly beyond infinity, so that the noise of far points is not clipped to one side. */
  private static final float FARTHEST = -0.02f;

  private static final float NEAREST = 15;

  final Node node;
  final double[] rays;
  private final boolean fixed;
  float[] depths;

  HostLandmarks(Node node, boolean fixed) {
    this.fixed = fixed;
    this.node = node;
    rays = ReprojectionError.rays(node.keyframe());
    depths = node.landmarks().inverseDepths();
  }

  /**
   * Takes one Gauss-Newton step on each depth, and returns a sample of the squared errors before
   * it.
   */
  double[] stepDepths(BundleState estimate, double squaredWidth) {
    double[] curvature = new double[depths.length];
    double[] slope = new double[depths.length];
    double[] sample = new double[64];
    int visited = 0;
    for (Landmarks.Seen seen : node.landmarks().seenIn()) {
      ReprojectionError error = estimate.error(node.id(), seen.keyframe());
      Observations observations = seen.observations();
      for (int i = 0; i < observations.size(); i++) {
        int landmark = observations.landmarks()[i];
        if (error.evaluate(rays, depths[landmark], observations, i)) {
          if (visited++ % 37 == 0 && visited / 37 < sample.length) {
            sample[visited / 37] = error.squaredError();
          }
          error.weigh(squaredWidth);
          addDepthTerms(error, landmark, curvature, slope);
        }
      }
    }
    float[] stepped = depths.clone();
    for (int i = 0; i < stepped.length; i++) {
      if (curvature[i] > 0) {
        addPrior(i, curvature, slope);
        stepped[i] =
            Math.max(FARTHEST, Math.min(NEAREST, (float) (depths[i] - slope[i] / curvature[i])));
      }
    }
    depths = stepped;
    return Arrays.copyOf(sample, Math.min(sample.length, visited / 37));
  }

  static void addDepthTerms(
      ReprojectionError error, int landmark, double[] curvature, double[] slope) {
    double a = error.uu * error.jacobianU[DEPTH] + error.uv * error.jacobianV[DEPTH];
    double b = error.uv * error.jacobianU[DEPTH] + error.vv * error.jacobianV[DEPTH];
    curvature[landmark] += a * error.jacobianU[DEPTH] + b * error.jacobianV[DEPTH];
    slope[landmark] += a * error.errorU + b * error.errorV;
  }

  /** Keeps a depth sensible where there is no parallax, as when the camera only turns. */
  void addPrior(int landmark, double[] curvature, double[] slope) {
    double weight =
        fixed && node.mapped().variances()[landmark] < 0.003
            ? GAUGE_PRIOR
            : curvature[landmark] < WEAK ? PRIOR : 0;
    curvature[landmark] += weight;
    slope[landmark] += weight * (depths[landmark] - node.mapped().inverseDepths()[landmark]);
  }
}
