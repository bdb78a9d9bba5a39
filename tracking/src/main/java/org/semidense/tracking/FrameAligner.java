package org.semidense.tracking;

import static org.semidense.core.photometric.PhotometricKernel.COLUMNS;
import static org.semidense.core.photometric.PhotometricKernel.MID_GREY;
import static org.semidense.core.photometric.PhotometricKernel.UNKNOWNS;

import java.util.Optional;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Image;
import org.semidense.core.image.Pyramid;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.motion.Twist;
import org.semidense.core.photometric.Brightness;
import org.semidense.core.photometric.PhotometricKernel;
import org.semidense.core.photometric.PointSet;
import org.semidense.core.photometric.Reference;
import org.semidense.core.photometric.RegionTrust;
import org.semidense.core.photometric.WarpedPoints;
import org.semidense.core.solve.Ldlt;

/** SE3 photometric Levenberg-Marquardt with affine brightness, from coarse levels to fine. */
final class FrameAligner {
  private static final int[] MOST_ITERATIONS = {3, 4, 6, 10, 16};

  /**
   * A free gain shrinks while the images are misaligned, so coarse levels hold it back the most.
   */
  private static final double[] GAIN_PRIOR = {0.02, 0.05, 0.1, 0.3, 1};

  /** A level is done when a step moves the image by less than this many of its pixels. */
  private static final double CONVERGED = 0.04;

  private static final int LEAST_POINTS = 20;

  private final PhotometricKernel kernel = new PhotometricKernel();
  private final WarpedPoints seen = new WarpedPoints();
  private final RegionTrust trust = new RegionTrust();
  private final double[] gram = new double[COLUMNS * COLUMNS];
  private final Pinhole camera;

  FrameAligner(Pinhole camera) {
    this.camera = camera;
  }

  /**
   * Aligns on the levels from {@code coarsest} down to {@code finest}, and judges the last. Level 0
   * also settles which regions are trusted from then on.
   */
  FrameAlignment align(
      Reference reference,
      Pyramid frame,
      SE3 frameFromKeyframe,
      Brightness brightness,
      Twist sweep,
      int coarsest,
      int finest) {
    FrameAlignment fit = new FrameAlignment(frameFromKeyframe, brightness, 0, 0, 1);
    for (int level = coarsest; level >= finest; level--) {
      fit = alignLevel(reference, frame.level(level), level, fit, sweep);
    }
    return fit;
  }

  private FrameAlignment alignLevel(
      Reference reference, Image image, int level, FrameAlignment start, Twist sweep) {
    PointSet points = reference.levels().get(level);
    Pinhole lens = camera.level(level);
    SE3 pose = start.frameFromKeyframe();
    Brightness brightness = start.brightness();
    seen.update(points, lens, image, pose, sweep, reference.rows());
    trust.weigh(points, seen, lens);
    double damping = 1e-4;
    boolean moved = true;
    for (int iteration = 0;
        iteration < MOST_ITERATIONS[level] && seen.visibleCount() >= LEAST_POINTS;
        iteration++) {
      if (moved) {
        kernel.linearise(points, seen, lens, pose.translation(), brightness, gram);
        holdGain(GAIN_PRIOR[level], Math.log(brightness.gain() / start.brightness().gain()));
      }
      Optional<double[]> solved = Ldlt.step(gram, UNKNOWNS, damping);
      if (solved.isEmpty()) {
        break;
      }
      double[] step = solved.get();
      SE3 tried = SE3.exp(step).times(pose);
      double gain = brightness.gain() * Math.exp(step[6]);
      Brightness lit =
          new Brightness(
              gain, brightness.offset() + step[7] - MID_GREY * (gain - brightness.gain()));
      if (lens.fx() * length(step) < CONVERGED) {
        pose = tried;
        brightness = lit;
        break;
      }
      seen.update(points, lens, image, tried, sweep, reference.rows());
      moved = kernel.costChange(points, seen, lit) < 0;
      if (moved) {
        pose = tried;
        brightness = lit;
      }
      damping = moved ? damping / 4 : Math.max(0.03, damping * 8);
    }
    double roll = pose.rotation().rotationVector().z();
    if (level == 0) {
      trust.learn(points, seen, lens, roll);
    }
    double agreement = seen.visibleCount() < LEAST_POINTS ? 0 : seen.agreement(points, roll);
    return new FrameAlignment(
        pose,
        brightness,
        agreement,
        seen.visibleCount() / Math.max(1.0, points.size()),
        seen.meanInverseDepth(points));
  }

  private void holdGain(double share, double logChange) {
    double weight = share * gram[6 * COLUMNS + 6];
    gram[6 * COLUMNS + 6] += weight;
    gram[6 * COLUMNS + UNKNOWNS] += weight * logChange;
  }

  /** Depths are about 1, so translation and rotation move the image alike. */
  private static double length(double[] step) {
    return Math.hypot(Vec3.of(step, 0).norm(), Vec3.of(step, 3).norm());
  }
}
