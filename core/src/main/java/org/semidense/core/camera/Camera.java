package org.semidense.core.camera;

import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/** The calibration of the upright input image: a lens in front of a pinhole projection. */
public record Camera(Pinhole pinhole, Lens lens) {
  /**
   * The least turn that takes the optical axis to a pixel's ray; none if the lens has no such ray.
   */
  public SO3 aimedAt(double u, double v) {
    Vec3 bent = pinhole.ray(u, v);
    double[] ray = new double[2];
    lens.undistort(bent.x(), bent.y(), ray);
    return Double.isNaN(ray[0])
        ? SO3.IDENTITY
        : new SO3(-ray[1], ray[0], 0, 1 + new Vec3(ray[0], ray[1], 1).norm());
  }
}
