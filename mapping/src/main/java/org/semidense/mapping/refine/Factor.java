package org.semidense.mapping.refine;

/** A residual of the bundle adjustment beside the reprojection errors: a prior, or a sensor's. */
public interface Factor {
  LinearFactor linearise(BundleState state);
}
