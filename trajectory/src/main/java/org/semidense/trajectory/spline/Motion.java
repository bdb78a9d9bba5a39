package org.semidense.trajectory.spline;

import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;

/**
 * A body's state at one instant.
 *
 * @param velocity of its origin, in the world's axes, as is {@code acceleration}
 * @param angularVelocity in its own axes, in rad/s
 */
public record Motion(SE3 worldFromBody, Vec3 velocity, Vec3 acceleration, Vec3 angularVelocity) {

  /** What a gyroscope fixed to the body reads. */
  public Vec3 gyroscope(Vec3 bias) {
    return angularVelocity.plus(bias);
  }

  /** What an accelerometer at its origin reads. {@code gravity} points down, in the world. */
  public Vec3 accelerometer(Vec3 gravity, Vec3 bias) {
    return worldFromBody.rotation().inverse().apply(acceleration.minus(gravity)).plus(bias);
  }
}
