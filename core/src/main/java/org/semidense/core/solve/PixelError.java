package org.semidense.core.solve;

/** Where a point lands in an image, less where it was seen, with derivatives. A workspace. */
public class PixelError {
  public double u;
  public double v;

  /** The symmetric information of (u, v). */
  public double uu;

  public double uv;
  public double vv;

  /** The derivatives by the point's inverse depth. */
  public double slideU;

  public double slideV;

  /** The derivatives by the problem's unknowns. */
  public final double[] byU;

  public final double[] byV;

  public PixelError(int mostUnknowns) {
    byU = new double[mostUnknowns];
    byV = new double[mostUnknowns];
  }

  /** Takes uu, uv and vv from {@code values[at]} on. */
  public final void setInformation(float[] values, int at) {
    uu = values[at];
    uv = values[at + 1];
    vv = values[at + 2];
  }

  /**
   * The squared Mahalanobis length of the error. Along an edge the information is 0, and rounding
   * could make it less.
   */
  public final double squared() {
    return Math.abs(uu * u * u + 2 * uv * u * v + vv * v * v);
  }

  /** Multiplies the information by the Cauchy weight for a kernel of this squared width. */
  public final void weigh(double squaredWidth) {
    double weight = squaredWidth / (squaredWidth + squared());
    uu *= weight;
    uv *= weight;
    vv *= weight;
  }

  /** With {@link #pullV}, the information times the slide. */
  public final double pullU() {
    return uu * slideU + uv * slideV;
  }

  public final double pullV() {
    return uv * slideU + vv * slideV;
  }

  /**
   * Marginalises an error of the inverse depth out of the information: {@code W - W s s^T W / (s^T
   * W s + 1 / variance)}, with s the slide.
   */
  public final void loosenDepth(double variance) {
    double pullU = pullU();
    double pullV = pullV();
    double slack = 1 / (pullU * slideU + pullV * slideV + 1 / variance);
    uu -= pullU * pullU * slack;
    uv -= pullU * pullV * slack;
    vv -= pullV * pullV * slack;
  }
}
