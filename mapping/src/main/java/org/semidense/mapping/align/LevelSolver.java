package org.semidense.mapping.align;

import org.semidense.core.lie.Sim3;

/** Levenberg-Marquardt for one direction of an alignment, on one pyramid level. */
final class LevelSolver {
  private static final int LEAST_POINTS = 30;

  /** The gain's prior, for each point. It is about as strong as the point's own say. */
  private static final double GAIN_PRIOR = 20;

  /** A step that lowers the cost by less than this for each point is the last. */
  private static final double CONVERGED = 0.002;

  /** The cosine from which a step continues the one before. */
  private static final double CONTINUES = 0.7;

  private Sim3Warp current;
  private Sim3Warp trial;

  LevelSolver(Points points, KeyframeLevel target) {
    current = new Sim3Warp(points, target);
    trial = new Sim3Warp(points, target);
  }

  /** The points at the best estimate so far. */
  Sim3Warp warp() {
    return current;
  }

  Fit fitAt(Sim3 targetFromSource) {
    current.moveTo(new AlignmentState(targetFromSource, 0, 0));
    return Fit.of(current);
  }

  /**
   * Improves the pose last given to {@link #fitAt}. A free gain would shrink towards 0 while the
   * images are misaligned, so a prior holds it near the ratio of their contrasts, which does not.
   */
  Fit solve(int iterations) {
    if (current.visible() < LEAST_POINTS) {
      return Fit.NONE;
    }
    AlignmentState start = withMatchingBrightness();
    double prior = GAIN_PRIOR * current.visible();
    current.moveTo(start);
    NormalEquations equations = null;
    double damping = 0;
    double[] last = new double[AlignmentState.SIZE];
    for (int iteration = 0; iteration < iterations && damping < 10; iteration++) {
      double before = current.estimate().logGain() - start.logGain();
      if (equations == null) {
        equations = current.linearise();
        equations.addPrior(AlignmentState.LOG_GAIN, before, prior);
      }
      double[] step = equations.step(damping);
      boolean carried = addMomentum(step, last);
      trial.moveTo(current.estimate().plus(step));
      double after = trial.estimate().logGain() - start.logGain();
      double improvement =
          current.improvementIn(trial) + prior * (before * before - after * after) / 2;
      if (improvement > 0 && trial.visible() >= LEAST_POINTS) {
        Sim3Warp previous = current;
        current = trial;
        trial = previous;
        equations = null;
        damping /= 4;
        last = step;
      } else {
        damping = carried ? damping : Math.max(0.1, 10 * damping);
        last = new double[AlignmentState.SIZE];
      }
      if (!carried && Math.abs(improvement) < CONVERGED * current.visible()) {
        break;
      }
    }
    return Fit.of(current);
  }

  /**
   * A wall looks nearly the same after a turn as after a sidestep. Noisy depths make that valley
   * seem steeper than it is, so plain steps creep along it. A step that continues the last one
   * therefore has the last one added.
   */
  private static boolean addMomentum(double[] step, double[] last) {
    double product = 0;
    double stepSquared = 0;
    double lastSquared = 0;
    for (int i = 0; i < 6; i++) {
      product += step[i] * last[i];
      stepSquared += step[i] * step[i];
      lastSquared += last[i] * last[i];
    }
    if (!(product > CONTINUES * Math.sqrt(stepSquared * lastSquared))) {
      return false;
    }
    for (int i = 0; i < 6; i++) {
      step[i] += last[i];
    }
    return true;
  }

  private AlignmentState withMatchingBrightness() {
    Moments moments = new Moments();
    for (int i = 0; i < current.points.size; i++) {
      if (current.sees(i)) {
        moments.add(current.points.intensity(i), current.grey[i]);
      }
    }
    return moments.matchingBrightness(current.estimate().targetFromSource());
  }
}
