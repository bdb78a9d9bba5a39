package org.semidense.tracking;

import java.util.Optional;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.motion.Twist;
import org.semidense.core.solve.NormalEquations;

/**
 * What a frame's observations say of its focal length. A zoom scales the image whatever the depth,
 * and a step forward scales near things more, so landmarks at several depths tell the two apart.
 *
 * @param change the logarithm of the focal length that they show, over the one that was assumed
 * @param variance of that change, by the observations alone
 * @param frameFromKeyframe the pose that goes with that change
 */
record ZoomReading(double change, double variance, SE3 frameFromKeyframe) {
  private static final ZoomSettings SETTINGS = ZoomSettings.DEFAULT;
  private static final EpipolarCheckSettings CHECK = EpipolarCheckSettings.DEFAULT;

  /** After the pose's twist comes the turn over a readout, whose stretch must not pass for one. */
  static final int ZOOM = 9;

  /** {@code working} is the camera at a zoom of 1. */
  static ZoomReading of(FrameFit fit, Pinhole working) {
    SE3 pose = fit.alignment().frameFromKeyframe();
    Twist sweep = fit.sweep();
    double change = 0;
    double variance = Double.POSITIVE_INFINITY;
    for (int round = 0;
        round < SETTINGS.mostSteps() && fit.seen().size() >= CHECK.leastObservations();
        round++) {
      Pinhole camera = working.zoomed(fit.frame().zoom() * Math.exp(change));
      NormalEquations equations = linearise(fit, camera, pose, sweep);
      double[] strayed = sweep.angular().minus(fit.sweep().angular()).toArray();
      for (int k = 0; k < 3; k++) {
        equations.addPrior(6 + k, strayed[k], SETTINGS.sweepWeight());
      }
      Optional<double[]> step = equations.stiffen(0, ZOOM + 1, SETTINGS.stiffness()).step(0);
      if (step.isEmpty()) {
        break;
      }
      pose = SE3.exp(step.get()).times(pose);
      sweep = sweep.plus(new Twist(Vec3.ZERO, Vec3.of(step.get(), 6)));
      change += step.get()[ZOOM];
      variance = equations.covariance().get(ZOOM, ZOOM);
      if (Math.abs(step.get()[ZOOM]) < SETTINGS.converged()) {
        break;
      }
    }
    return new ZoomReading(change, variance, pose);
  }

  /**
   * The whole standard deviation. An offset of all inverse depths, times the step forward, looks
   * exactly like a zoom.
   */
  double sigma() {
    double shared = SETTINGS.depthOffset() * frameFromKeyframe.translation().z();
    return Math.sqrt(variance + shared * shared);
  }

  private static NormalEquations linearise(FrameFit fit, Pinhole camera, SE3 pose, Twist sweep) {
    return new EpipolarCheck(camera)
        .linearise(fit.reference(), fit.seen(), new EpipolarCheck.Corrected(pose, sweep), ZOOM + 1);
  }
}
