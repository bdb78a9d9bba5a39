package org.semidense.tracking;

import java.util.Arrays;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Observations;
import org.semidense.core.motion.RowTimes;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.Reference;
import org.semidense.core.photometric.Warp;
import org.semidense.core.solve.Gram;
import org.semidense.core.solve.Ldlt;

/**
 * Corrects a tracked pose by the frame's observations, with each landmark's depth left loose.
 *
 * <p>Direct alignment trusts the depth map, and stereo trusts the pose, so a shared error, such as
 * a misplaced epipole when driving forward, would feed on itself. An observation's offset across
 * its epipolar line does not depend on its depth, and that breaks the circle.
 *
 * <p>With a rolling shutter, the turn over the readout is corrected too. Taken from the last poses
 * alone, it would pass each pose's error on to the next, enlarged, and tracking would swing.
 */
final class EpipolarCheck {
  private static final int LEAST_OBSERVATIONS = 40;
  private static final int STEPS = 3;

  /** How far a depth is let go, beyond its own variance: a share of it, and a constant. Squared. */
  private static final double LOOSE_SHARE = 0.15 * 0.15;

  private static final double LOOSE = 0.05 * 0.05;

  /** Of the Cauchy kernel, in variances. */
  private static final double SQUARED_WIDTH = 5;

  /** Holds what the observations leave open at the tracked pose. */
  private static final double PRIOR = 1e4;

  /** The information on the turn over a readout, in radians, that the last frames' poses give. */
  private static final double SWEEP_PRIOR = 3e6;

  /** The pose's twist, and then the sweep's turn. */
  private static final int UNKNOWNS = 9;

  /** A frame's pose at its middle row, and its motion over one readout. */
  record Corrected(SE3 frameFromKeyframe, Twist sweep) {}

  private final Pinhole camera;

  EpipolarCheck(Pinhole camera) {
    this.camera = camera;
  }

  /** A {@code sweep} of zero stays zero. */
  Corrected correct(
      Reference reference, Observations observations, SE3 frameFromKeyframe, Twist sweep) {
    Corrected fit = new Corrected(frameFromKeyframe, sweep);
    int unknowns = sweep.isZero() ? 6 : UNKNOWNS;
    for (int round = 0; round < STEPS && observations.size() >= LEAST_OBSERVATIONS; round++) {
      double[] gram = linearise(reference, observations, fit, unknowns);
      double[] strayed = fit.sweep().angular().minus(sweep.angular()).toArray();
      for (int k = 0; k < unknowns; k++) {
        gram[k * (unknowns + 2)] += k < 6 ? PRIOR : SWEEP_PRIOR;
        gram[k * (unknowns + 1) + unknowns] += k < 6 ? 0 : SWEEP_PRIOR * strayed[k - 6];
      }
      double[] step = Arrays.copyOf(Ldlt.step(gram, unknowns, 0).orElse(new double[0]), UNKNOWNS);
      fit =
          new Corrected(
              SE3.exp(step).times(fit.frameFromKeyframe()),
              fit.sweep().plus(new Twist(Vec3.ZERO, Vec3.of(step, 6))));
    }
    return fit;
  }

  private double[] linearise(
      Reference reference, Observations observations, Corrected fit, int unknowns) {
    Pinhole host = reference.image().camera();
    Warp warp =
        new Warp(
            host,
            reference.sweep(),
            camera,
            fit.sweep(),
            fit.frameFromKeyframe(),
            reference.rows());
    double[] byU = new double[UNKNOWNS + 1];
    double[] byV = new double[UNKNOWNS + 1];
    double[] gram = new double[(unknowns + 1) * (unknowns + 1)];
    for (int i = 0; i < observations.size(); i++) {
      int landmark = observations.landmarks()[i];
      int y = reference.landmarks()[landmark] / host.width();
      float depth = reference.landmarkDepths()[landmark];
      if (warp.project(reference.landmarks()[landmark] % host.width(), y, depth)) {
        differentiate(warp, reference.rows(), depth, byU, byV);
        add(
            warp,
            reference.landmarkVariances()[landmark] + LOOSE + LOOSE_SHARE * depth * depth,
            observations.values(),
            i * Observations.STRIDE,
            byU,
            byV,
            gram,
            unknowns);
      }
    }
    return gram;
  }

  /**
   * The derivatives of the warp's u and v by the twist in {@code T <- exp(delta) T}, and by the
   * sweep's turn.
   */
  void differentiate(Warp warp, RowTimes rows, double inverseDepth, double[] byU, double[] byV) {
    double near = inverseDepth * warp.magnification;
    double fx = camera.fx();
    double fy = camera.fy();
    byU[0] = fx * near;
    byU[2] = -fx * near * warp.x;
    byU[3] = -fx * warp.x * warp.y;
    byU[4] = fx * (1 + warp.x * warp.x);
    byU[5] = -fx * warp.y;
    byV[1] = fy * near;
    byV[2] = -fy * near * warp.y;
    byV[3] = -fy * (1 + warp.y * warp.y);
    byV[4] = fy * warp.x * warp.y;
    byV[5] = fy * warp.x;
    float time = rows.at(warp.x, warp.y);
    for (int k = 3; k < 6; k++) {
      byU[k + 3] = -time * byU[k];
      byV[k + 3] = -time * byV[k];
    }
  }

  private static void add(
      Warp warp,
      double depthVariance,
      float[] values,
      int at,
      double[] byU,
      double[] byV,
      double[] gram,
      int unknowns) {
    double errorU = warp.u - values[at];
    double errorV = warp.v - values[at + 1];
    byU[unknowns] = errorU;
    byV[unknowns] = errorV;
    // The depth is marginalised: W - W d d' W / (d' W d + 1 / variance), with d the disparity.
    double pullU = values[at + 2] * warp.disparityU() + values[at + 3] * warp.disparityV();
    double pullV = values[at + 3] * warp.disparityU() + values[at + 4] * warp.disparityV();
    double slack = 1 / (pullU * warp.disparityU() + pullV * warp.disparityV() + 1 / depthVariance);
    double uu = values[at + 2] - pullU * pullU * slack;
    double uv = values[at + 3] - pullU * pullV * slack;
    double vv = values[at + 4] - pullV * pullV * slack;
    double weight =
        SQUARED_WIDTH
            / (SQUARED_WIDTH
                + uu * errorU * errorU
                + 2 * uv * errorU * errorV
                + vv * errorV * errorV);
    Gram.add(byU, byV, unknowns, weight * uu, weight * uv, weight * vv, gram);
  }
}
