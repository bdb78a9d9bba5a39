package org.semidense.mapping.refine;

import org.semidense.core.map.Observations;
import org.semidense.mapping.state.Node;

/**
 * What each keyframe that shows a host's landmarks says of their inverse depths, as a quadratic
 * about the present ones. Leaving one keyframe out gives depths that it can be measured against.
 */
final class DepthEvidence {
  /** Next to nothing, so that a depth that no other keyframe measures is free. */
  private static final double LEAST_CURVATURE = 1e-3;

  /** For each landmark, how far its inverse depth is from the present one, and the variance. */
  record Depths(double[] changes, double[] variances) {}

  final Node host;
  final double[] rays;
  private final BundleState state;
  private final double[] curvature;
  private final double[] slope;

  DepthEvidence(BundleState state, Node host) {
    this.state = state;
    this.host = host;
    rays = ReprojectionError.rays(host.keyframe());
    curvature = new double[host.landmarks().size()];
    slope = new double[curvature.length];
    host.landmarks().seenIn().forEach(seen -> add(seen.keyframe(), curvature, slope));
  }

  /** The depths by every keyframe but one. */
  Depths without(int target) {
    double[] variances = new double[curvature.length];
    double[] changes = new double[curvature.length];
    add(target, variances, changes);
    for (int i = 0; i < curvature.length; i++) {
      variances[i] = 1 / (Math.max(0, curvature[i] - variances[i]) + LEAST_CURVATURE);
      changes[i] = (changes[i] - slope[i]) * variances[i];
    }
    return new Depths(changes, variances);
  }

  private void add(int target, double[] curvatures, double[] slopes) {
    ReprojectionError error = state.error(host.id(), target);
    Observations observations = host.observationsIn(target);
    for (int i = 0; i < observations.size(); i++) {
      int landmark = observations.landmarks()[i];
      if (error.evaluate(rays, host.landmarks().inverseDepths()[landmark], observations, i)) {
        error.weigh(BundleSettings.DEFAULT.squaredWidth());
        HostLandmarks.addDepthTerms(error, landmark, curvatures, slopes);
      }
    }
  }
}
