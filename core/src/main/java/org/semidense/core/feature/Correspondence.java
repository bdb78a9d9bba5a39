package org.semidense.core.feature;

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
}
