package org.semidense.core.geometry;

import org.semidense.core.lie.Vec3;

/**
 * A centred camera with one radial term and a rolling shutter. The ray (x, y, 1) lands at {@code
 * focal (1 + k1 r^2) (x, y)}. A spot was exposed {@code delayX x + delayY y} frames after the
 * image's centre, so its velocity tells where it was at the frame's own time.
 *
 * @param focal in pixels
 * @param delayX in frames a pixel: not 0 where a video was turned upright
 * @param delayY in frames a pixel
 */
public record Optics(double focal, double k1, double delayX, double delayY) {
  static final int SIZE = 4;

  public static Optics pinhole(double focal) {
    return new Optics(focal, 0, 0, 0);
  }

  /** The ray, with z = 1, that the spot had at the frame's own time. */
  public Vec3 ray(Spot spot) {
    double x = steadyX(spot) / focal;
    double y = steadyY(spot) / focal;
    // Newton's method on s (1 + bend s^2) = 1, which has no root below a bend of -4/27.
    double bend = Math.max(-0.145, k1 * (x * x + y * y));
    double s = 1;
    for (int i = 0; i < 8 && Math.abs(s * (1 + bend * s * s) - 1) > 1e-12; i++) {
      s -= (s * (1 + bend * s * s) - 1) / (1 + 3 * bend * s * s);
    }
    return new Vec3(s * x, s * y, 1);
  }

  /** Writes where the point lands, less where it was seen, at {@code out[at]} and the next. */
  void residual(Vec3 point, Spot spot, double[] out, int at) {
    double z = Math.max(point.z(), 1e-6);
    double x = point.x() / z;
    double y = point.y() / z;
    double scale = focal * (1 + k1 * (x * x + y * y));
    out[at] = scale * x - steadyX(spot);
    out[at + 1] = scale * y - steadyY(spot);
  }

  private double steadyX(Spot spot) {
    return spot.x() - (delayX * spot.x() + delayY * spot.y()) * spot.velocityX();
  }

  private double steadyY(Spot spot) {
    return spot.y() - (delayX * spot.x() + delayY * spot.y()) * spot.velocityY();
  }

  /** Moved by four values: the focal length's logarithm, then the others as they are. */
  Optics plus(double[] step, int at) {
    return new Optics(
        focal * Math.exp(step[at]),
        k1 + step[at + 1],
        delayX + step[at + 2],
        delayY + step[at + 3]);
  }

  /** The step that leads here from {@code origin}. */
  double[] minus(Optics origin) {
    return new double[] {
      Math.log(focal / origin.focal), k1 - origin.k1, delayX - origin.delayX, delayY - origin.delayY
    };
  }
}
