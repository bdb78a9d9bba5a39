package org.semidense.trajectory.imu;

import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.trajectory.spline.Mat3;

/**
 * How a map lies in the world around one of its frames:
 *
 * <pre>map point = anchor + exp(logScale) * mapFromWorld * (world point - place)</pre>
 *
 * A map drifts, so this similarity is a random walk along the camera's path. Its tangent is the
 * place, the rotation (on the right) and the log scale.
 *
 * @param anchor the frame's position in the map; fixed
 * @param place where that point is in the world, in metres
 * @param logScale of the map's units in a metre
 */
record DriftNode(Vec3 anchor, Vec3 place, SO3 mapFromWorld, double logScale) {
  static final int PLACE = 0;
  static final int ROTATION = 3;
  static final int SCALE = 6;
  static final int SIZE = 7;

  /** The derivative of a map point by its world point. */
  Mat3 linearPart() {
    return Mat3.of(mapFromWorld).times(Math.exp(logScale));
  }

  Vec3 toMap(Vec3 point) {
    return anchor.plus(mapFromWorld.apply(point.minus(place)).times(Math.exp(logScale)));
  }

  DriftNode plus(double[] step, int column) {
    return new DriftNode(
        anchor,
        place.plus(Vec3.of(step, column + PLACE)),
        mapFromWorld.times(SO3.exp(Vec3.of(step, column + ROTATION))),
        logScale + step[column + SCALE]);
  }
}
