package org.semidense.core.map;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/** Finds which way is up, since a map's world is just its first camera's frame. */
public final class Upright {
  private static final Vec3 RIGHT = new Vec3(1, 0, 0);
  public static final Vec3 IMAGE_UP = new Vec3(0, -1, 0);
  public static final Vec3 Z = new Vec3(0, 0, 1);

  /** The weight of "cameras look level" against "cameras do not roll". */
  private static final double LEVEL_WEIGHT = 0.03;

  private static final double COS_SNAP = Math.cos(Math.toRadians(20));

  private Upright() {}

  /**
   * People tilt a camera freely but seldom roll it, so up is the direction most nearly square to
   * every camera's x axis. Where they all face one way, their own up decides.
   */
  public static Vec3 ofCameras(List<SO3> worldFromCameras) {
    Vec3 mean = mean(worldFromCameras, IMAGE_UP);
    if (mean.norm() < 1e-3) {
      return IMAGE_UP;
    }
    DMatrixRMaj normal = CommonOps_DDRM.identity(3);
    CommonOps_DDRM.scale(LEVEL_WEIGHT * worldFromCameras.size(), normal);
    for (SO3 worldFromCamera : worldFromCameras) {
      DMatrixRMaj right = new DMatrixRMaj(worldFromCamera.apply(RIGHT).toArray());
      CommonOps_DDRM.multAddTransB(right, right, normal);
    }
    DMatrixRMaj solution = new DMatrixRMaj(3, 1);
    CommonOps_DDRM.solve(normal, new DMatrixRMaj(mean.toArray()), solution);
    return snapped(Vec3.of(solution.data, 0).normalized());
  }

  /**
   * An estimate of up that is near z is z: an IMU or the ground has levelled that world exactly.
   */
  public static Vec3 snapped(Vec3 up) {
    return up.z() > COS_SNAP ? Z : up;
  }

  /** A file's poses may be of any body: its world is a first camera's frame, or else has z up. */
  public static Vec3 ofBodies(List<SO3> worldFromBodies) {
    return mean(worldFromBodies, IMAGE_UP).dot(IMAGE_UP) > 0.85 ? IMAGE_UP : Z;
  }

  /** The least rotation that takes the unit vector {@code up} to z. */
  public static SO3 levelling(Vec3 up) {
    return up.z() < -1 + 1e-12 ? new SO3(1, 0, 0, 0) : new SO3(up.y(), -up.x(), 0, 1 + up.z());
  }

  /** The mean over the rotations of where they take an axis. */
  public static Vec3 mean(List<SO3> rotations, Vec3 axis) {
    Vec3 sum = Vec3.ZERO;
    for (SO3 rotation : rotations) {
      sum = sum.plus(rotation.apply(axis));
    }
    return sum.times(1.0 / Math.max(1, rotations.size()));
  }

  /** The horizontal unit vector nearest to a direction, or any if that is vertical. */
  public static Vec3 level(Vec3 direction, Vec3 up) {
    Vec3 flat = direction.minus(up.times(direction.dot(up)));
    if (flat.norm() < 1e-6) {
      flat = up.cross(Math.abs(up.x()) < 0.9 ? RIGHT : Z);
    }
    return flat.normalized();
  }

  /** The unit vector with the heading of a direction, this many radians below the horizon. */
  public static Vec3 dipped(Vec3 direction, Vec3 up, double dip) {
    return level(direction, up).times(Math.cos(dip)).minus(up.times(Math.sin(dip)));
  }

  /** How many radians below the horizon a unit vector points. */
  public static double dip(Vec3 direction, Vec3 up) {
    return Math.asin(Math.max(-1, Math.min(1, -direction.dot(up))));
  }
}
