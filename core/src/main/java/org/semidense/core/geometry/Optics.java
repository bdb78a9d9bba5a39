package org.semidense.core.geometry;

import org.semidense.core.lie.Vec3;

/**
 * A camera with two radial terms and a rolling shutter. The ray (x, y, 1) lands at {@code centre +
 * focal (1 + k1 r^2 + k2 r^4) (x, aspect y)}. A spot was exposed {@code delayX x + delayY y} frames
 * after the image's middle, so its velocity tells where it was at the frame's own time.
 *
 * @param focal in pixels
 * @param centreX in pixels from where spots are measured
 * @param delayX in frames a pixel: not 0 where a video was turned upright
 * @param aspect fy / fx: 1 unless the picture was stretched
 */
public record Optics(
    double focal,
    double k1,
    double k2,
    double centreX,
    double centreY,
    double delayX,
    double delayY,
    double aspect) {
  static final int SIZE = 8;

  public static Optics radial(double focal, double k1) {
    return new Optics(focal, k1, 0, 0, 0, 0, 0, 1);
  }

  /** The ray, with z = 1, that the spot had at the frame's own time. */
  public Vec3 ray(Spot spot) {
    double x = steadyX(spot) / focal;
    double y = steadyY(spot) / (focal * aspect);
    double squared = x * x + y * y;
    // Newton's method on s gain(s^2 r^2) = 1. It stops short of where the lens folds back.
    double s = 1;
    for (int i = 0; i < 8; i++) {
      double q = s * s * squared;
      double excess = s * gain(q) - 1;
      double slope = 1 + q * (3 * k1 + 5 * k2 * q);
      if (Math.abs(excess) < 1e-12 || slope < 0.2) {
        break;
      }
      s -= excess / slope;
    }
    return new Vec3(s * x, s * y, 1);
  }

  /** How the lens scales a ray of this squared radius. */
  public double gain(double squared) {
    return 1 + squared * (k1 + k2 * squared);
  }

  /** Writes where the point lands, less where it was seen, at {@code out[at]} and the next. */
  void residual(Vec3 point, Spot spot, double[] out, int at) {
    double z = Math.max(point.z(), 1e-6);
    double x = point.x() / z;
    double y = point.y() / z;
    double scale = focal * gain(x * x + y * y);
    out[at] = scale * x - steadyX(spot);
    out[at + 1] = scale * aspect * y - steadyY(spot);
  }

  private double steadyX(Spot spot) {
    return spot.x() - centreX - (delayX * spot.x() + delayY * spot.y()) * spot.velocityX();
  }

  private double steadyY(Spot spot) {
    return spot.y() - centreY - (delayX * spot.x() + delayY * spot.y()) * spot.velocityY();
  }

  /**
   * Moved by a step's first values, in order. Those of the focal length and the aspect are
   * logarithms.
   */
  Optics plus(double[] step) {
    return new Optics(
        focal * Math.exp(step[0]),
        k1 + step[1],
        k2 + step[2],
        centreX + step[3],
        centreY + step[4],
        delayX + step[5],
        delayY + step[6],
        aspect * Math.exp(step[7]));
  }

  /** The step that leads here from {@code origin}. */
  double[] minus(Optics origin) {
    return new double[] {
      Math.log(focal / origin.focal),
      k1 - origin.k1,
      k2 - origin.k2,
      centreX - origin.centreX,
      centreY - origin.centreY,
      delayX - origin.delayX,
      delayY - origin.delayY,
      Math.log(aspect / origin.aspect)
    };
  }
}
