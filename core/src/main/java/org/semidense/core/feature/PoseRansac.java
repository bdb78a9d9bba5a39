package org.semidense.core.feature;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.solve.NormalEquations;

/**
 * A frame's pose from correspondences of which many are wrong: P3P in RANSAC, then Gauss-Newton.
 */
final class PoseRansac {
  private static final int MOST_TRIALS = 150;

  /** Three noisy points give a rough pose, so a trial is judged this many times more loosely. */
  private static final double TRIAL_SLACK = 4;

  /** P3P needs finite points. One this far shows no parallax that matters to a trial. */
  private static final double LEAST_INVERSE_DEPTH = 0.02;

  private PoseRansac() {}

  /** The frame-from-keyframe pose that most of at least three correspondences agree with. */
  static Optional<SE3> solve(List<Correspondence> correspondences) {
    Random random = new Random(correspondences.size());
    SE3 best = null;
    double bestScore = 0;
    double bestTrialScore = 0;
    double trials = MOST_TRIALS;
    for (int trial = 0; trial < trials; trial++) {
      for (SE3 rough : sample(correspondences, random)) {
        double trialScore = score(correspondences, rough, TRIAL_SLACK * Correspondence.INLIER);
        if (trialScore > Math.max(4, bestTrialScore)) {
          bestTrialScore = trialScore;
          SE3 pose = refine(correspondences, rough);
          double score = score(correspondences, pose, Correspondence.INLIER);
          if (score > bestScore) {
            bestScore = score;
            best = pose;
            trials = Math.min(MOST_TRIALS, 5 / Math.pow(score / correspondences.size(), 3));
          }
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private static List<SE3> sample(List<Correspondence> correspondences, Random random) {
    Vec3[] points = new Vec3[3];
    Vec3[] bearings = new Vec3[3];
    for (int i = 0; i < 3; i++) {
      Correspondence drawn = correspondences.get(random.nextInt(correspondences.size()));
      CornerPoint point = drawn.point();
      points[i] = point.ray().times(1 / Math.max(LEAST_INVERSE_DEPTH, point.inverseDepth()));
      bearings[i] = drawn.bearing();
    }
    return ThreePointPose.solve(points, bearings);
  }

  /** The count of inliers, each worth less the nearer it is to the limit. */
  private static double score(List<Correspondence> correspondences, SE3 pose, double limit) {
    CornerError error = new CornerError(pose);
    double score = 0;
    for (Correspondence correspondence : correspondences) {
      score += Math.max(0, 1 - error.evaluate(correspondence) / limit);
    }
    return score;
  }

  /**
   * Minimises the robust reprojection error of the correspondences that are near the given pose.
   */
  static SE3 refine(List<Correspondence> correspondences, SE3 start) {
    SE3 pose = start;
    for (int iteration = 0; iteration < 6; iteration++) {
      CornerError error = new CornerError(pose);
      NormalEquations equations = new NormalEquations(6);
      for (Correspondence correspondence : correspondences) {
        if (error.evaluate(correspondence) < TRIAL_SLACK * TRIAL_SLACK * Correspondence.INLIER) {
          error.weigh(4);
          error.differentiate();
          equations.add(error);
        }
      }
      // The stiffness holds what far points leave open.
      double[] step = equations.stiffen(0, 6, 1).step(0).orElse(new double[6]);
      pose = SE3.exp(step).times(pose);
      if (Arrays.stream(step).allMatch(value -> Math.abs(value) < 3e-4)) {
        break;
      }
    }
    return pose;
  }

  static List<Correspondence> inliers(List<Correspondence> correspondences, SE3 pose) {
    CornerError error = new CornerError(pose);
    return correspondences.stream()
        .filter(seen -> error.evaluate(seen) < Correspondence.INLIER)
        .toList();
  }
}
