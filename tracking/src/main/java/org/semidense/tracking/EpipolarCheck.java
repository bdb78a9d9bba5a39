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
import org.semidense.core.solve.NormalEquations;
import org.semidense.core.solve.PixelError;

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
  private static final EpipolarCheckSettings SETTINGS = EpipolarCheckSettings.DEFAULT;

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
    for (int round = 0;
        round < SETTINGS.steps() && observations.size() >= SETTINGS.leastObservations();
        round++) {
      NormalEquations equations = linearise(reference, observations, fit, unknowns);
      double[] strayed = fit.sweep().angular().minus(sweep.angular()).toArray();
      for (int k = 6; k < unknowns; k++) {
        equations.addPrior(k, strayed[k - 6], SETTINGS.sweepWeight());
      }
      double[] step =
          Arrays.copyOf(
              equations.stiffen(0, 6, SETTINGS.poseWeight()).step(0).orElse(new double[0]),
              UNKNOWNS);
      fit =
          new Corrected(
              SE3.exp(step).times(fit.frameFromKeyframe()),
              fit.sweep().plus(new Twist(Vec3.ZERO, Vec3.of(step, 6))));
    }
    return fit;
  }

  /**
   * In the first so many of the pose's twist, the sweep's turn and the focal length's logarithm.
   */
  NormalEquations linearise(
      Reference reference, Observations observations, Corrected fit, int unknowns) {
    Pinhole host = reference.image().camera();
    Warp warp = reference.warpTo(camera, fit.sweep(), fit.frameFromKeyframe());
    PixelError error = new PixelError(ZoomReading.ZOOM + 1);
    NormalEquations equations = new NormalEquations(unknowns);
    for (int i = 0; i < observations.size(); i++) {
      int landmark = observations.landmarks()[i];
      int y = reference.landmarks()[landmark] / host.width();
      float depth = reference.landmarkDepths()[landmark];
      if (warp.project(reference.landmarks()[landmark] % host.width(), y, depth)) {
        int at = i * Observations.STRIDE;
        error.u = warp.u - observations.values()[at];
        error.v = warp.v - observations.values()[at + 1];
        error.setInformation(observations.values(), at + 2);
        differentiate(warp, reference.rows(), error);
        error.byU[ZoomReading.ZOOM] = warp.u - camera.cx();
        error.byV[ZoomReading.ZOOM] = warp.v - camera.cy();
        error.loosenDepth(
            reference.landmarkVariances()[landmark]
                + SETTINGS.loose()
                + SETTINGS.looseShare() * depth * depth);
        error.weigh(SETTINGS.squaredWidth());
        equations.add(error);
      }
    }
    return equations;
  }

  /** By the depth, by the twist in {@code T <- exp(delta) T}, and by the sweep's turn. */
  void differentiate(Warp warp, RowTimes rows, PixelError error) {
    error.slideU = warp.disparityU();
    error.slideV = warp.disparityV();
    warp.projection.byPose(camera.fx(), 0, error.byU);
    warp.projection.byPose(0, camera.fy(), error.byV);
    float time = rows.at((float) warp.projection.x, (float) warp.projection.y);
    for (int k = 3; k < 6; k++) {
      error.byU[k + 3] = -time * error.byU[k];
      error.byV[k + 3] = -time * error.byV[k];
    }
  }
}
