package org.semidense.mapping.align;

import java.util.Arrays;
import java.util.List;
import org.semidense.core.lie.Sim3;
import org.semidense.core.solve.LevenbergMarquardt;
import org.semidense.core.solve.LevenbergMarquardt.Linearised;
import org.semidense.core.solve.LevenbergMarquardt.Trial;
import org.semidense.core.solve.NormalEquations;

/** Levenberg-Marquardt for one direction of an alignment, on one pyramid level. */
final class LevelSolver {
  private static final Sim3AlignerSettings SETTINGS = Sim3AlignerSettings.DEFAULT;

  /** The cosine from which a step continues the one before. */
  private static final double CONTINUES = 0.7;

  private static final LevenbergMarquardt SOLVER = new LevenbergMarquardt(0, 0.1, 10, 4);

  /** A step that fails with this much damping is the last. */
  private static final double MOST_DAMPING = 1;

  /** The points at an estimate, and the step that led there. */
  private record Reached(Sim3Warp warp, double[] step) {}

  /** One holds the estimate, and the other the trial. */
  private final List<Sim3Warp> warps;

  private Sim3Warp current;
  private double startLogGain;
  private double gainWeight;

  LevelSolver(Points points, KeyframeLevel target) {
    current = new Sim3Warp(points, target);
    warps = List.of(current, new Sim3Warp(points, target));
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
    if (current.visible() < SETTINGS.leastPoints()) {
      return Fit.NONE;
    }
    AlignmentState start = withMatchingBrightness();
    startLogGain = start.logGain();
    gainWeight = SETTINGS.gainPrior() * current.visible();
    current.moveTo(start);
    Reached first = new Reached(current, new double[AlignmentState.SIZE]);
    current = SOLVER.minimise(first, iterations, this::linearise).warp();
    return Fit.of(current);
  }

  private Linearised<Reached> linearise(Reached from) {
    NormalEquations equations = from.warp().linearise();
    equations.addPrior(AlignmentState.LOG_GAIN, gainChange(from.warp()), gainWeight);
    return damping -> equations.step(damping).map(step -> trial(from, step, damping));
  }

  private Trial<Reached> trial(Reached from, double[] step, double damping) {
    double[] carried = step.clone();
    if (addMomentum(carried, from.step())) {
      Trial<Reached> bold = trial(from.warp(), carried);
      if (bold.isKept()) {
        return new Trial<>(bold.state(), bold.gain(), false);
      }
    }
    Arrays.fill(from.step(), 0);
    Trial<Reached> plain = trial(from.warp(), step);
    return plain.isKept() || damping < MOST_DAMPING ? plain : new Trial<>(from, 0, true);
  }

  private Trial<Reached> trial(Sim3Warp from, double[] step) {
    Sim3Warp to = warps.get(1 - warps.indexOf(from));
    to.moveTo(from.estimate().plus(step));
    double before = gainChange(from);
    double after = gainChange(to);
    double gain = from.improvementIn(to) + gainWeight * (before * before - after * after) / 2;
    return new Trial<>(
        new Reached(to, step),
        to.visible() < SETTINGS.leastPoints() ? 0 : gain,
        Math.abs(gain) < SETTINGS.converged() * from.visible());
  }

  private double gainChange(Sim3Warp warp) {
    return warp.estimate().logGain() - startLogGain;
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
