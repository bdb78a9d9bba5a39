package org.semidense.core.feature;

import org.semidense.core.lie.SE3;
import org.semidense.core.motion.Projection;
import org.semidense.core.solve.PixelError;

/**
 * The reprojection errors of correspondences under one pose, on the plane at depth 1. Each corner's
 * depth is as loose as its variance says. A workspace.
 */
final class CornerError extends PixelError {
  private final Projection projection;

  CornerError(SE3 frameFromKeyframe) {
    super(6);
    projection = new Projection(frameFromKeyframe);
  }

  /** The squared Mahalanobis length of the error, or infinity for a point behind the frame. */
  double evaluate(Correspondence seen) {
    CornerPoint point = seen.point();
    projection.aim(point.ray().x(), point.ray().y());
    if (!projection.project(point.inverseDepth())) {
      return Double.POSITIVE_INFINITY;
    }
    u = projection.x - seen.x();
    v = projection.y - seen.y();
    uu = vv = 1 / (seen.sigma() * seen.sigma());
    uv = 0;
    slideU = projection.slideX();
    slideV = projection.slideY();
    loosenDepth(point.variance());
    return squared();
  }

  /** Fills the last error's derivatives, for {@code exp(delta) * frameFromKeyframe}. */
  void differentiate() {
    projection.byPose(1, 0, byU);
    projection.byPose(0, 1, byV);
  }
}
