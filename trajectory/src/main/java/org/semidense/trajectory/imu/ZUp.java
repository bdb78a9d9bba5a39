package org.semidense.trajectory.imu;

import org.semidense.core.lie.SO3;

/** Rotations in a world whose z is up. */
public final class ZUp {
  private ZUp() {}

  /** The rotation about z that is nearest to {@code rotation}. */
  public static SO3 heading(SO3 rotation) {
    boolean upsideDown = Math.hypot(rotation.z(), rotation.w()) < 1e-12;
    return upsideDown ? SO3.IDENTITY : new SO3(0, 0, rotation.z(), rotation.w());
  }
}
