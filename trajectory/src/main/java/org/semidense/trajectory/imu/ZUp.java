package org.semidense.trajectory.imu;

import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/** Rotations in a world whose z is up. */
public final class ZUp {
  private ZUp() {}

  /** The least rotation that takes the unit vector {@code up} to z. */
  static SO3 levelling(Vec3 up) {
    return up.z() < -1 + 1e-12 ? new SO3(1, 0, 0, 0) : new SO3(up.y(), -up.x(), 0, 1 + up.z());
  }

  /** The rotation about z that is nearest to {@code rotation}. */
  public static SO3 heading(SO3 rotation) {
    boolean upsideDown = Math.hypot(rotation.z(), rotation.w()) < 1e-12;
    return upsideDown ? SO3.IDENTITY : new SO3(0, 0, rotation.z(), rotation.w());
  }
}
