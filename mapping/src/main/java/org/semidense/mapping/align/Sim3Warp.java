package org.semidense.mapping.align;

import java.util.Arrays;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.Sim3;
import org.semidense.core.motion.PoseJacobian;
import org.semidense.core.motion.Projection;
import org.semidense.core.solve.NormalEquations;

/**
 * A source's points as they fall into a target under one estimate, and their two residuals (Engel,
 * Schöps and Cremers 2014, section 3.5):
 *
 * <pre>
 * photometric  r = I_target(p') - brightness(I_source(p))   var = noise + (dr/dd)^2 V_source
 * depth        r = d' - D_target(p')                        var = V_target + (dd'/dd)^2 V_source
 * </pre>
 *
 * A workspace: {@link #moveTo} overwrites it.
 */
final class Sim3Warp {
  /** Of the difference of two grey levels. */
  private static final double GREY_VARIANCE = 2 * 3 * 3;

  /** Of a point's place in pixels, from blur, interpolation and the lens. */
  private static final double PIXEL_VARIANCE = 0.4 * 0.4;

  /** Of an inverse depth, over its square, beyond what the depth filter admits. */
  static final double RELATIVE_VARIANCE = 0.02 * 0.02;

  /** Neighbouring depths err together, so a depth residual's variance counts this many times. */
  private static final double DEPTH_CORRELATION = 4;

  /** Two inverse depths further apart than this share of their sum are of different surfaces. */
  private static final double OTHER_SURFACE = 0.25;

  private static final double HUBER = 1.345;

  final Points points;
  final KeyframeLevel target;

  /** Where each point falls on the target's plane at depth 1, and its inverse depth there. */
  final double[] x;

  final double[] y;
  final double[] inverseDepth;

  /** Its depth in the source over its depth in the target, each in its own unit. */
  final double[] magnification;

  /** The target's grey level there; NaN for a point that the target does not see. */
  final double[] grey;

  /** The variance of that place along the epipolar line, in square pixels. */
  final double[] slideVariance;

  /** The target's own inverse depth there; NaN where it has none. */
  final double[] targetDepth;

  /** One over the standard deviation of each residual; 0 for a depth residual that is left out. */
  final double[] depthWeight;

  private final double[] greyWeight;
  private final double[] greyResidual;

  /** The target's gradient per unit of x and y. */
  private final double[] slopeX;

  private final double[] slopeY;
  private final boolean rolling;
  private AlignmentState estimate = new AlignmentState(Sim3.IDENTITY, 0, 0);
  private double gain;
  private int visible;

  Sim3Warp(Points points, KeyframeLevel target) {
    this.points = points;
    this.target = target;
    rolling = points.view.rolls() || target.rolls();
    x = new double[points.size];
    y = new double[points.size];
    inverseDepth = new double[points.size];
    magnification = new double[points.size];
    grey = new double[points.size];
    slideVariance = new double[points.size];
    targetDepth = new double[points.size];
    depthWeight = new double[points.size];
    greyWeight = new double[points.size];
    greyResidual = new double[points.size];
    slopeX = new double[points.size];
    slopeY = new double[points.size];
  }

  AlignmentState estimate() {
    return estimate;
  }

  int visible() {
    return visible;
  }

  boolean sees(int point) {
    return !Double.isNaN(grey[point]);
  }

  void moveTo(AlignmentState next) {
    estimate = next;
    gain = Math.exp(next.logGain());
    Projection projection = new Projection(next.targetFromSource());
    visible = 0;
    for (int i = 0; i < points.size; i++) {
      if (move(i, projection)) {
        visible++;
      } else {
        grey[i] = Double.NaN;
      }
    }
  }

  private boolean move(int i, Projection projection) {
    Pinhole camera = target.camera();
    double d = points.inverseDepth(i);
    double rayX = points.rays[2 * i];
    double rayY = points.rays[2 * i + 1];
    if (rolling) {
      KeyframeLevel source = points.view;
      projection.aim(rayX, rayY, source.sweep(), source.rows().at((float) rayX, (float) rayY));
      projection.sweepToOwnRow(target.sweep(), target.rows(), d);
    } else {
      projection.aim(rayX, rayY);
    }
    boolean inFront = projection.project(d);
    x[i] = projection.x;
    y[i] = projection.y;
    magnification[i] = projection.magnification;
    double u = camera.fx() * x[i] + camera.cx();
    double v = camera.fy() * y[i] + camera.cy();
    if (!(inFront && camera.contains(u, v, 1) && sample(i, u, v))) {
      return false;
    }
    greyResidual[i] =
        grey[i]
            - (gain * (points.intensity(i) - AlignmentState.MID_GREY)
                + AlignmentState.MID_GREY
                + estimate.offset());
    double variance = points.variance(i) + RELATIVE_VARIANCE * d * d;
    double slideX = projection.slideX() * camera.fx();
    double slideY = projection.slideY() * camera.fy();
    double slide = slopeX[i] * slideX + slopeY[i] * slideY;
    double steepness = slopeX[i] * slopeX[i] + slopeY[i] * slopeY[i];
    slideVariance[i] = (slideX * slideX + slideY * slideY) * variance;
    greyWeight[i] =
        1 / Math.sqrt(GREY_VARIANCE + PIXEL_VARIANCE * steepness + slide * slide * variance);
    slopeX[i] *= camera.fx();
    slopeY[i] *= camera.fy();

    inverseDepth[i] = d * magnification[i];
    double stretch = (1 - d * projection.recession()) * magnification[i];
    int pixel = ((int) (v + 0.5)) * camera.width() + (int) (u + 0.5);
    weighDepth(i, pixel, stretch * stretch * points.variance(i));
    return true;
  }

  /** Interpolates the grey level and its central differences; false if any of it is masked. */
  private boolean sample(int point, double u, double v) {
    float[] p = target.image().pixels();
    int w = target.image().width();
    int column = (int) u;
    int row = (int) v;
    int i = row * w + column;
    int j = i + w;
    double right = u - column;
    double down = v - row;
    double d = right * down;
    double c = down - d;
    double b = right - d;
    double a = 1 - right - c;
    grey[point] = a * p[i] + b * p[i + 1] + c * p[j] + d * p[j + 1];
    slopeX[point] =
        0.5
            * (a * (p[i + 1] - p[i - 1])
                + b * (p[i + 2] - p[i])
                + c * (p[j + 1] - p[j - 1])
                + d * (p[j + 2] - p[j]));
    slopeY[point] =
        0.5
            * (a * (p[j] - p[i - w])
                + b * (p[j + 1] - p[i + 1 - w])
                + c * (p[j + w] - p[i])
                + d * (p[j + w + 1] - p[i + 1]));
    return !Double.isNaN(slopeX[point] + slopeY[point]);
  }

  private void weighDepth(int i, int pixel, double sourceVariance) {
    targetDepth[i] = target.depth().inverseDepth(pixel);
    double sum = inverseDepth[i] + targetDepth[i];
    if (Math.abs(inverseDepth[i] - targetDepth[i]) < OTHER_SURFACE * sum) {
      double variance =
          sourceVariance + target.depth().variance(pixel) + RELATIVE_VARIANCE * sum * sum / 2;
      depthWeight[i] = 1 / Math.sqrt(DEPTH_CORRELATION * variance);
    } else {
      depthWeight[i] = 0;
    }
  }

  /**
   * How much lower the Huber cost is in {@code other}. It counts the points that both see, with
   * this warp's weights and target depths, so that a step gains nothing by losing points or by
   * growing their variances.
   */
  double improvementIn(Sim3Warp other) {
    double sum = 0;
    for (int i = 0; i < points.size; i++) {
      if (sees(i) && other.sees(i)) {
        sum +=
            huber(greyResidual[i] * greyWeight[i]) - huber(other.greyResidual[i] * greyWeight[i]);
        if (depthWeight[i] > 0) {
          sum +=
              huber((inverseDepth[i] - targetDepth[i]) * depthWeight[i])
                  - huber((other.inverseDepth[i] - targetDepth[i]) * depthWeight[i]);
        }
      }
    }
    return sum;
  }

  private static double huber(double normalised) {
    double size = Math.abs(normalised);
    return size < HUBER ? size * size / 2 : HUBER * (size - HUBER / 2);
  }

  /** The normal equations of the Huber cost, by reweighting. */
  NormalEquations linearise() {
    NormalEquations equations = new NormalEquations(AlignmentState.SIZE);
    double[] jacobian = new double[AlignmentState.SIZE];
    for (int i = 0; i < points.size; i++) {
      if (sees(i)) {
        double residual = greyRow(i, jacobian);
        equations.add(jacobian, residual, robustWeight(residual, greyWeight[i]));
        if (depthWeight[i] > 0) {
          residual = depthRow(i, jacobian);
          equations.add(jacobian, residual, robustWeight(residual, depthWeight[i]));
        }
      }
    }
    return equations.stiffen(0, AlignmentState.SIZE, 1e-3); // For what nothing measures.
  }

  private static double robustWeight(double residual, double weight) {
    double size = Math.abs(residual * weight);
    return weight * weight * (size < HUBER ? 1 : HUBER / size);
  }

  /** A point's photometric residual, with its derivatives by {@link AlignmentState#plus}. */
  double greyRow(int i, double[] jacobian) {
    PoseJacobian.ofProjection(slopeX[i], slopeY[i], x[i], y[i], inverseDepth[i], jacobian);
    jacobian[6] = 0;
    jacobian[AlignmentState.LOG_GAIN] = -gain * (points.intensity(i) - AlignmentState.MID_GREY);
    jacobian[AlignmentState.OFFSET] = -1;
    return greyResidual[i];
  }

  /** A point's depth residual and its derivatives, with the target's depth taken as constant. */
  double depthRow(int i, double[] jacobian) {
    double d = inverseDepth[i];
    Arrays.fill(jacobian, 0);
    PoseJacobian.ofPoint(0, 0, -d, x[i], y[i], 1, d, jacobian);
    jacobian[6] = -d;
    return d - targetDepth[i];
  }
}
