package org.semidense.core.camera;

import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/** The calibration of the upright input image: a lens in front of a pinhole projection. */
public record Camera(Pinhole pinhole, Lens lens) {
  /**
   * The least turn that takes the optical axis to a pixel's ray; none if the lens has no such ray.
   */
  public SO3 aimedAt(double u, double v) {
    Vec3 ray = ray(u, v);
    return Double.isNaN(ray.x()) ? SO3.IDENTITY : new SO3(-ray.y(), ray.x(), 0, 1 + ray.norm());
  }

  /** The point at depth 1 that a pixel sees. NaN where the lens has no such ray. */
  public Vec3 ray(double u, double v) {
    Vec3 bent = pinhole.ray(u, v);
    double[] straight = new double[2];
    lens.undistort(bent.x(), bent.y(), straight);
    return new Vec3(straight[0], straight[1], 1);
  }

  /** The same camera at a focal length that is {@code zoom} times as long. */
  public Camera zoomed(double zoom) {
    return zoom == 1 ? this : new Camera(pinhole.zoomed(zoom), new ZoomedLens(lens, zoom));
  }
}
