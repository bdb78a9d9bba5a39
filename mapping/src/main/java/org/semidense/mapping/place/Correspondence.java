package org.semidense.mapping.place;

import org.ejml.data.DMatrixRMaj;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;

/**
 * A keyframe's corner, seen in a frame at {@code (x, y)} on the plane at depth 1.
 *
 * @param feature the frame's feature
 * @param sigma the error of x and y
 */
record Correspondence(CornerPoint point, int feature, double x, double y, double sigma) {
  /** The squared normalised error that 99% of true observations stay below. */
  static final double INLIER = 9.2;

  static Correspondence of(CornerPoint point, PlaceFeatures frame, int feature) {
    return new Correspondence(
        point, feature, frame.x(feature), frame.y(feature), frame.pixelSize(feature));
  }

  Vec3 bearing() {
    return new Vec3(x, y, 1).normalized();
  }

  /**
   * The squared Mahalanobis length of the reprojection error, whose covariance is {@code sigma^2 I
   * + V j j^T} with j the image's motion per unit of inverse depth.
   */
  double squaredError(SE3 frameFromKeyframe) {
    Vec3 p = point.in(frameFromKeyframe);
    if (!(p.z() > 0)) {
      return Double.POSITIVE_INFINITY;
    }
    Vec3 t = frameFromKeyframe.translation();
    double u = p.x() / p.z();
    double v = p.y() / p.z();
    double slideX = (t.x() - u * t.z()) / p.z();
    double slideY = (t.y() - v * t.z()) / p.z();
    double along = (u - x) * slideX + (v - y) * slideY;
    double excused = along * along * forgiveness(slideX, slideY);
    return ((u - x) * (u - x) + (v - y) * (v - y) - excused) / (sigma * sigma);
  }

  /** The k in the inverse covariance {@code (I - k j j^T) / sigma^2}. */
  private double forgiveness(double slideX, double slideY) {
    return point.variance()
        / (sigma * sigma + point.variance() * (slideX * slideX + slideY * slideY));
  }

  /** Of the projection, for {@code exp(delta) * frameFromKeyframe}: 2x6. */
  DMatrixRMaj jacobian(SE3 frameFromKeyframe) {
    Vec3 p = point.in(frameFromKeyframe);
    double u = p.x() / p.z();
    double v = p.y() / p.z();
    double d = point.inverseDepth() / p.z();
    return DMatrixRMaj.wrap(
        2,
        6,
        new double[] {d, 0, -u * d, -u * v, 1 + u * u, -v, 0, d, -v * d, -1 - v * v, u * v, u});
  }

  /** Adds this observation, under a Cauchy weight, to the normal equations {@code H delta = b}. */
  void accumulate(SE3 frameFromKeyframe, double[] hessian, double[] b) {
    double weight = 1 / (1 + squaredError(frameFromKeyframe) / 4) / (sigma * sigma);
    if (weight == 0) {
      return;
    }
    Vec3 p = point.in(frameFromKeyframe);
    Vec3 t = frameFromKeyframe.translation();
    double u = p.x() / p.z();
    double v = p.y() / p.z();
    double slideX = (t.x() - u * t.z()) / p.z();
    double slideY = (t.y() - v * t.z()) / p.z();
    double k = forgiveness(slideX, slideY);
    double[] j = jacobian(frameFromKeyframe).data;
    for (int row = 0; row < 6; row++) {
      double along = k * (j[row] * slideX + j[6 + row] * slideY);
      double first = weight * (j[row] - along * slideX);
      double second = weight * (j[6 + row] - along * slideY);
      b[row] -= first * (u - x) + second * (v - y);
      for (int column = 0; column < 6; column++) {
        hessian[6 * row + column] += first * j[column] + second * j[6 + column];
      }
    }
  }
}
