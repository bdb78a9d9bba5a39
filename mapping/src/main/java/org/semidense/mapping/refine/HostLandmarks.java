package org.semidense.mapping.refine;

import java.util.function.DoubleConsumer;
import org.semidense.core.map.Observations;
import org.semidense.core.solve.PixelError;
import org.semidense.mapping.state.Node;

/**
 * One keyframe's landmarks at one step of a bundle adjustment. Given the other unknowns, each depth
 * is a problem of its own.
 *
 * @param fixed whether the keyframe's pose is held
 */
record HostLandmarks(
    Node node, boolean fixed, BundleSettings settings, double[] rays, float[] depths) {
  /** One observation in this many is sampled for the kernel's width, up to 64. */
  private static final int SAMPLE_STRIDE = 37;

  private static final double BEHIND = -1;

  static HostLandmarks of(Node node, BundleProblem problem) {
    return new HostLandmarks(
        node,
        problem.column(new KeyframePose(node.id())) < 0,
        problem.settings,
        ReprojectionError.rays(node.keyframe()),
        node.landmarks().inverseDepths());
  }

  /** After one Gauss-Newton step on each depth. {@code sample} gets squared errors before it. */
  HostLandmarks stepped(BundleState state, double squaredWidth, DoubleConsumer sample) {
    double[] curvature = new double[depths.length];
    double[] slope = new double[depths.length];
    int visited = 0;
    for (Target target : state.targetsOf(node)) {
      ReprojectionError error = state.error(node, target);
      Observations observations = target.observations();
      for (int i = 0; i < observations.size(); i++) {
        double squared = addObservation(error, observations, i, squaredWidth, curvature, slope);
        if (squared != BEHIND && visited < 64 * SAMPLE_STRIDE && visited++ % SAMPLE_STRIDE == 0) {
          sample.accept(squared);
        }
      }
    }
    float[] stepped = new float[depths.length];
    for (int i = 0; i < stepped.length; i++) {
      stepped[i] = steppedDepth(i, curvature, slope);
    }
    return new HostLandmarks(node, fixed, settings, rays, stepped);
  }

  /** Returns its squared error. */
  private double addObservation(
      ReprojectionError error,
      Observations observations,
      int index,
      double squaredWidth,
      double[] curvature,
      double[] slope) {
    int landmark = observations.landmarks()[index];
    if (!error.evaluate(rays, depths[landmark], observations, index)) {
      return BEHIND;
    }
    double squared = error.squared();
    error.weigh(squaredWidth);
    addDepthTerms(error, landmark, curvature, slope);
    return squared;
  }

  private float steppedDepth(int landmark, double[] curvature, double[] slope) {
    if (!(curvature[landmark] > 0)) {
      return depths[landmark];
    }
    addPrior(landmark, curvature, slope);
    float depth = (float) (depths[landmark] - slope[landmark] / curvature[landmark]);
    return Float.isNaN(depth)
        ? depths[landmark]
        : Math.max(settings.farthest(), Math.min(settings.nearest(), depth));
  }

  static void addDepthTerms(PixelError error, int landmark, double[] curvature, double[] slope) {
    curvature[landmark] += error.pullU() * error.slideU + error.pullV() * error.slideV;
    slope[landmark] += error.pullU() * error.u + error.pullV() * error.v;
  }

  /** Keeps a depth sensible where there is no parallax, as when the camera only turns. */
  void addPrior(int landmark, double[] curvature, double[] slope) {
    double weight =
        fixed && node.mapped().variances()[landmark] < settings.gaugeVariance()
            ? settings.gaugeWeight()
            : curvature[landmark] < settings.weakDepth() ? settings.depthWeight() : 0;
    curvature[landmark] += weight;
    slope[landmark] += weight * (depths[landmark] - node.mapped().inverseDepths()[landmark]);
  }
}
