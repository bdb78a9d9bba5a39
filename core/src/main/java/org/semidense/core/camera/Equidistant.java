package org.semidense.core.camera;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Kannala and Brandt's fisheye lens. A ray at the angle t from the axis lands at the radius {@code
 * t (1 + k1 t^2 + k2 t^4 + k3 t^6 + k4 t^8)}.
 */
public final class Equidistant implements Lens {
  private final List<Double> coefficients;
  private final double[] k;
  private final RadialCurve curve;

  public Equidistant(double k1, double k2, double k3, double k4) {
    coefficients = List.of(k1, k2, k3, k4);
    double[] terms = {k1, k2, k3, k4};
    k = terms;
    curve = new RadialCurve(angle -> radius(terms, angle), Math.toRadians(89.9));
  }

  private static double radius(double[] k, double angle) {
    double s = angle * angle;
    return angle * (1 + s * (k[0] + s * (k[1] + s * (k[2] + s * k[3]))));
  }

  @Override
  public void distort(double x, double y, double[] out) {
    double r = Math.sqrt(x * x + y * y);
    double angle = Math.atan(r);
    double factor = r == 0 ? 1 : angle <= curve.fold() ? radius(k, angle) / r : Double.NaN;
    out[0] = x * factor;
    out[1] = y * factor;
  }

  @Override
  public void undistort(double x, double y, double[] out) {
    double r = Math.sqrt(x * x + y * y);
    double factor = r == 0 ? 1 : StrictMath.tan(curve.invert(r)) / r;
    out[0] = x * factor;
    out[1] = y * factor;
  }

  @Override
  public String model() {
    return "equidistant";
  }

  @Override
  public List<Double> coefficients() {
    return coefficients;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Equidistant lens && coefficients.equals(lens.coefficients);
  }

  @Override
  public int hashCode() {
    return coefficients.hashCode();
  }

  @Override
  public String toString() {
    return model() + coefficients;
  }
}
