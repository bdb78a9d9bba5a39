package org.semidense.mapping.refine;

import org.semidense.core.map.Observations;

/** The normal equations of one target's pose against one host, with the depths held. */
final class PoseEquations {
  private PoseEquations() {}

  /**
   * The first six rows of {@code [J r]^T W [J r]}, 7x7, with {@code prior} added to the diagonal.
   */
  static double[] of(
      ReprojectionError error,
      double[] rays,
      float[] depths,
      Observations observations,
      double squaredWidth,
      double prior) {
    double[] gram = new double[49];
    for (int i = 0; i < observations.size(); i++) {
      if (error.evaluate(rays, depths[observations.landmarks()[i]], observations, i)) {
        error.weigh(squaredWidth);
        error.differentiatePose();
        error.addPoseTerms(gram);
      }
    }
    for (int k = 0; k < 6; k++) {
      gram[8 * k] += prior;
    }
    return gram;
  }
}
