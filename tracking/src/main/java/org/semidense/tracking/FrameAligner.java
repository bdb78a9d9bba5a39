package org.semidense.tracking;

import static org.semidense.core.photometric.PhotometricKernel.MID_GREY;
import static org.semidense.core.photometric.PhotometricKernel.UNKNOWNS;

import java.util.function.BiFunction;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Image;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.Brightness;
import org.semidense.core.photometric.PhotometricKernel;
import org.semidense.core.photometric.PointSet;
import org.semidense.core.photometric.Reference;
import org.semidense.core.photometric.RegionTrust;
import org.semidense.core.photometric.WarpedPoints;
import org.semidense.core.solve.LevenbergMarquardt;
import org.semidense.core.solve.LevenbergMarquardt.Trial;
import org.semidense.core.solve.NormalEquations;
import org.semidense.core.store.Frame;

/** SE3 photometric Levenberg-Marquardt with affine brightness, from coarse levels to fine. */
final class FrameAligner {
  private static final FrameAlignerSettings SETTINGS = FrameAlignerSettings.DEFAULT;

  private static final LevenbergMarquardt SOLVER = new LevenbergMarquardt(1e-4, 0.03, 8, 4);

  private static final int LOG_GAIN = 6;
  private static final int OFFSET = 7;

  private record Estimate(SE3 pose, Brightness brightness) {
    double roll() {
      return pose.rotation().rotationVector().z();
    }

    Estimate plus(double[] step) {
      double gain = brightness.gain() * Math.exp(step[LOG_GAIN]);
      double offset = brightness.offset() + step[OFFSET] - MID_GREY * (gain - brightness.gain());
      return new Estimate(SE3.exp(step).times(pose), new Brightness(gain, offset));
    }
  }

  private final PhotometricKernel kernel = new PhotometricKernel();
  private final WarpedPoints seen = new WarpedPoints();
  private final RegionTrust trust = new RegionTrust();
  private final NormalEquations equations = new NormalEquations(UNKNOWNS);
  private final Pinhole camera;

  FrameAligner(Pinhole camera) {
    this.camera = camera;
  }

  /** Aligns on the levels from {@code coarsest} down to {@code finest}, and judges the last. */
  FrameAlignment align(
      Reference reference,
      Frame frame,
      SE3 frameFromKeyframe,
      Brightness brightness,
      Twist sweep,
      int coarsest,
      int finest) {
    Estimate best =
        descend(
            reference, frame, new Estimate(frameFromKeyframe, brightness), sweep, coarsest, finest);
    PointSet points = reference.levels().get(finest);
    double agreement =
        seen.visibleCount() < SETTINGS.leastPoints() ? 0 : seen.agreement(points, best.roll());
    return new FrameAlignment(
        best.pose(),
        best.brightness(),
        agreement,
        seen.visibleCount() / Math.max(1.0, points.size()),
        seen.meanInverseDepth(points));
  }

  /**
   * Goes on from {@code coarsest} to level 0, and keeps the judgement that the fit has. It also
   * settles which regions are trusted from then on.
   */
  FrameAlignment sharpen(
      Reference reference, Frame frame, FrameAlignment judged, Twist sweep, int coarsest) {
    Estimate start = new Estimate(judged.frameFromKeyframe(), judged.brightness());
    Estimate best = descend(reference, frame, start, sweep, coarsest, 0);
    trust.learn(reference.levels().get(0), seen, camera.zoomed(frame.zoom()).level(0), best.roll());
    return judged.withPose(best.pose(), best.brightness());
  }

  private Estimate descend(
      Reference reference, Frame frame, Estimate start, Twist sweep, int coarsest, int finest) {
    Estimate estimate = start;
    for (int level = coarsest; level >= finest; level--) {
      estimate = alignLevel(reference, frame, level, estimate, sweep);
    }
    return estimate;
  }

  private Estimate alignLevel(
      Reference reference, Frame frame, int level, Estimate start, Twist sweep) {
    PointSet points = reference.levels().get(level);
    Image image = frame.pyramid().level(level);
    Pinhole lens = camera.zoomed(frame.zoom()).level(level);
    seen.update(points, lens, image, start.pose(), sweep, reference.rows());
    trust.weigh(points, seen, lens);
    BiFunction<Estimate, double[], Trial<Estimate>> trial =
        (from, step) -> {
          Estimate tried = from.plus(step);
          if (lens.fx() * length(step) < SETTINGS.converged()) {
            return new Trial<>(tried, equations.expectedGain(step), true);
          }
          seen.update(points, lens, image, tried.pose(), sweep, reference.rows());
          double gain = -kernel.costChange(points, seen, tried.brightness());
          return new Trial<>(tried, gain, seen.visibleCount() < SETTINGS.leastPoints());
        };
    return SOLVER.minimise(
        start,
        seen.visibleCount() < SETTINGS.leastPoints() ? 0 : SETTINGS.mostSteps().get(level),
        from -> {
          kernel.linearise(
              points, seen, lens, from.pose().translation(), from.brightness(), equations.sums());
          equations.addPrior(
              LOG_GAIN,
              Math.log(from.brightness().gain() / start.brightness().gain()),
              SETTINGS.gainPriors().get(level) * equations.hessian(LOG_GAIN, LOG_GAIN));
          return damping -> equations.step(damping).map(step -> trial.apply(from, step));
        });
  }

  /** Depths are about 1, so translation and rotation move the image alike. */
  private static double length(double[] step) {
    return Math.hypot(Vec3.of(step, 0).norm(), Vec3.of(step, 3).norm());
  }
}
