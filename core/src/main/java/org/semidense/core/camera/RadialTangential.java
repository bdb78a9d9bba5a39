package org.semidense.core.camera;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * OpenCV's lens, with the coefficients k1, k2, p1, p2, k3, k4, k5, k6. With s = x^2 + y^2:
 *
 * <pre>
 * gain = (1 + k1 s + k2 s^2 + k3 s^3) / (1 + k4 s + k5 s^2 + k6 s^3)
 * x' = x gain + 2 p1 x y + p2 (s + 2 x^2)
 * y' = y gain + 2 p2 x y + p1 (s + 2 y^2)
 * </pre>
 */
public final class RadialTangential implements Lens {
  /** No distortion. */
  public static final RadialTangential NONE = of();

  /** About 89.4 degrees off the axis. */
  private static final double WIDEST_RADIUS = 100;

  private static final int MAX_ITERATIONS = 50;
  private static final double SQUARED_TOLERANCE = 1e-24;

  private final double[] k;
  private final RadialCurve curve;

  private RadialTangential(double[] k) {
    this.k = k;
    curve = new RadialCurve(r -> r * gain(k, r * r), WIDEST_RADIUS);
  }

  /** The lens with these leading coefficients, at most eight. The rest are 0. */
  public static RadialTangential of(double... k) {
    if (k.length > 8) {
      throw new IllegalArgumentException(k.length + " coefficients, where 8 is the most");
    }
    double[] all = new double[8];
    // Adding 0 turns -0 into 0, which equals() tells apart.
    Arrays.setAll(all, i -> i < k.length ? k[i] + 0.0 : 0);
    return new RadialTangential(all);
  }

  private static double gain(double[] k, double s) {
    return (1 + s * (k[0] + s * (k[1] + s * k[4]))) / (1 + s * (k[5] + s * (k[6] + s * k[7])));
  }

  @Override
  public void distort(double x, double y, double[] out) {
    double s = x * x + y * y;
    double gain = s <= curve.fold() * curve.fold() ? gain(k, s) : Double.NaN;
    out[0] = x * gain + 2 * k[2] * x * y + k[3] * (s + 2 * x * x);
    out[1] = y * gain + 2 * k[3] * x * y + k[2] * (s + 2 * y * y);
  }

  /** Inverts the radial part outright, and iterates on the much smaller tangential part. */
  @Override
  public void undistort(double x, double y, double[] out) {
    double radialX = x;
    double radialY = y;
    for (int i = 0; i < MAX_ITERATIONS && !Double.isNaN(radialX); i++) {
      double radius = Math.sqrt(radialX * radialX + radialY * radialY);
      double factor = radius == 0 ? 1 : curve.invert(radius) / radius;
      double rayX = radialX * factor;
      double rayY = radialY * factor;
      distort(rayX, rayY, out);
      double missX = x - out[0];
      double missY = y - out[1];
      if (missX * missX + missY * missY < SQUARED_TOLERANCE) {
        out[0] = rayX;
        out[1] = rayY;
        return;
      }
      radialX += missX;
      radialY += missY;
    }
    out[0] = Double.NaN;
    out[1] = Double.NaN;
  }

  @Override
  public String model() {
    return equals(NONE) ? "pinhole" : "radial-tangential";
  }

  /** Five coefficients, or eight if the gain has a denominator. */
  @Override
  public List<Double> coefficients() {
    boolean rational = k[5] != 0 || k[6] != 0 || k[7] != 0;
    return Arrays.stream(k, 0, rational ? 8 : 5).boxed().toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RadialTangential lens && Arrays.equals(k, lens.k);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(k);
  }

  @Override
  public String toString() {
    return model() + coefficients();
  }
}
