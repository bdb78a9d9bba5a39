package org.semidense.core.camera;

import java.util.List;

/**
 * A lens at another focal length, whose distortion stays the same in pixels. That is how a zoom is
 * mapped, since every frame is undistorted alike.
 */
record ZoomedLens(Lens base, double zoom) implements Lens {
  @Override
  public void distort(double x, double y, double[] out) {
    base.distort(zoom * x, zoom * y, out);
    out[0] /= zoom;
    out[1] /= zoom;
  }

  @Override
  public void undistort(double x, double y, double[] out) {
    base.undistort(zoom * x, zoom * y, out);
    out[0] /= zoom;
    out[1] /= zoom;
  }

  /** No file holds a zoomed lens, so it goes by its base. */
  @Override
  public String model() {
    return base.model();
  }

  @Override
  public List<Double> coefficients() {
    return base.coefficients();
  }
}
