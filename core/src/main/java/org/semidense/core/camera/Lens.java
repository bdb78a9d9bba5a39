package org.semidense.core.camera;

import java.util.List;

/** A lens's distortion, between points on the plane z = 1 and the normalised image. */
public interface Lens {
  /** Writes to {@code out[0..1]} where the ray (x, y, 1) lands. */
  void distort(double x, double y, double[] out);

  /**
   * The inverse of {@link #distort}. Writes NaN where no ray in front of the camera lands there.
   */
  void undistort(double x, double y, double[] out);

  /** One of pinhole, radial-tangential, equidistant and fov. */
  String model();

  /** The model's coefficients, in OpenCV's order. */
  List<Double> coefficients();
}
