package org.semidense.tracking;

import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.map.Sightings;
import org.semidense.core.motion.RowTimes;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.Reference;
import org.semidense.core.photometric.Warp;
import org.semidense.core.solve.Ldlt;

/**
 * Corrects a tracked pose by the frame's sightings, with each landmark's depth left loose.
 *
 * <p>Direct alignment trusts the depth map, and stereo trusts the pose, so a shared error, such as
 * a misplaced epipole when driving forward, would feed on itself. A sighting's offset across its
 * epipolar line does not depend on its depth, and that breaks the circle.
 */
final class EpipolarCheck {
  private static final int LEAST_SIGHTINGS = 40;
  private static final int STEPS = 3;

  /** How far a depth is let go, beyond its own variance: a share of it, and a constant. Squared. */
  private static final double LOOSE_SHARE = 0.15 * 0.15;

  private static final double LOOSE = 0.05 * 0.05;

  /** Of the Cauchy kernel, in variances. */
  private static final double SQUARED_WIDTH = 5;

  /** Holds what the sightings leave open at the tracked pose. */
  private static final double PRIOR = 1e4;

  private final Pinhole camera;
  private final RowTimes rows;

  EpipolarCheck(Pinhole camera, RowTimes rows) {
    this.camera = camera;
    this.rows = rows;
  }

  SE3 correct(Reference reference, Sightings sightings, SE3 frameFromKeyframe, Twist sweep) {
    SE3 pose = frameFromKeyframe;
    Pinhole host = reference.image().camera();
    double[] byU = new double[7];
    double[] byV = new double[7];
    for (int step = 0; step < STEPS && sightings.size() >= LEAST_SIGHTINGS; step++) {
      Warp warp = new Warp(host, reference.sweep(), camera, sweep, pose, rows);
      double[] gram = new double[49];
      for (int i = 0; i < sightings.size(); i++) {
        int landmark = sightings.landmarks()[i];
        int y = reference.landmarks()[landmark] / host.width();
        float depth = reference.landmarkDepths()[landmark];
        if (warp.project(reference.landmarks()[landmark] % host.width(), y, depth)) {
          differentiate(camera, warp, depth, byU, byV);
          add(
              warp,
              reference.landmarkVariances()[landmark] + LOOSE + LOOSE_SHARE * depth * depth,
              sightings.values(),
              i * Sightings.STRIDE,
              byU,
              byV,
              gram);
        }
      }
      for (int k = 0; k < 6; k++) {
        gram[8 * k] += PRIOR;
      }
      pose = SE3.exp(Ldlt.step(gram, 6, 0).orElse(new double[6])).times(pose);
    }
    return pose;
  }

  /** The derivatives of the warp's u and v by the twist in {@code T <- exp(delta) T}. */
  static void differentiate(
      Pinhole camera, Warp warp, double inverseDepth, double[] byU, double[] byV) {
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
  }

  private static void add(
      Warp warp,
      double depthVariance,
      float[] values,
      int at,
      double[] byU,
      double[] byV,
      double[] gram) {
    byU[6] = warp.u - values[at];
    byV[6] = warp.v - values[at + 1];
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
                + uu * byU[6] * byU[6]
                + 2 * uv * byU[6] * byV[6]
                + vv * byV[6] * byV[6]);
    for (int row = 0; row < 6; row++) {
      double a = weight * (uu * byU[row] + uv * byV[row]);
      double b = weight * (uv * byU[row] + vv * byV[row]);
      for (int column = 0; column < 7; column++) {
        gram[7 * row + column] += a * byU[column] + b * byV[column];
      }
    }
  }
}
