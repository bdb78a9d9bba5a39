package org.semidense.api;

import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/**
 * Where the camera was at one moment, as in a line of a TUM trajectory: its place in the world, and
 * the unit quaternion that turns its axes into the world's.
 *
 * @param timestamp the frame's, in seconds
 */
public record Pose(
    double timestamp, double x, double y, double z, double qx, double qy, double qz, double qw) {

  static Pose of(double timestamp, SE3 worldFromCamera) {
    Vec3 place = worldFromCamera.translation();
    SO3 turn = worldFromCamera.rotation();
    return new Pose(
        timestamp, place.x(), place.y(), place.z(), turn.x(), turn.y(), turn.z(), turn.w());
  }
}
