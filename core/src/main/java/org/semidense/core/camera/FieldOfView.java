package org.semidense.core.camera;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Devernay and Faugeras's lens, as PTAM uses it. The radius r on the plane z = 1 lands at {@code
 * atan(2 r tan(omega / 2)) / omega}.
 */
public final class FieldOfView implements Lens {
  private final double omega;
  private final double twiceTangent;

  /** The lens for an omega between 0 and pi, in radians. */
  public FieldOfView(double omega) {
    if (!(omega > 0 && omega < Math.PI)) {
      throw new IllegalArgumentException("omega is " + omega + ", and not between 0 and pi");
    }
    this.omega = omega;
    twiceTangent = 2 * StrictMath.tan(omega / 2);
  }

  @Override
  public void distort(double x, double y, double[] out) {
    double r = Math.sqrt(x * x + y * y);
    double factor = r == 0 ? 1 : Math.atan(r * twiceTangent) / (omega * r);
    out[0] = x * factor;
    out[1] = y * factor;
  }

  @Override
  public void undistort(double x, double y, double[] out) {
    double r = Math.sqrt(x * x + y * y);
    double ray = r * omega < Math.PI / 2 ? StrictMath.tan(r * omega) / twiceTangent : Double.NaN;
    double factor = r == 0 ? 1 : ray / r;
    out[0] = x * factor;
    out[1] = y * factor;
  }

  @Override
  public String model() {
    return "fov";
  }

  @Override
  public List<Double> coefficients() {
    return List.of(omega);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FieldOfView lens && omega == lens.omega;
  }

  @Override
  public int hashCode() {
    return Double.hashCode(omega);
  }

  @Override
  public String toString() {
    return model() + coefficients();
  }
}
