package org.semidense.core.geometry;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.semidense.core.solve.LevenbergMarquardt;
import org.semidense.core.solve.LevenbergMarquardt.Linearised;
import org.semidense.core.solve.LevenbergMarquardt.Trial;
import org.semidense.core.solve.NormalEquations;

/**
 * Robust Levenberg-Marquardt over a handful of unknowns, with forward differences.
 *
 * @param unknowns how many values a step has. They should be of the order of radians
 * @param moved applies a step to a model
 * @param errors how many errors there are, each with two components
 * @param residuals writes a model's errors
 */
record SmallFit<M>(
    int unknowns, BiFunction<M, double[], M> moved, int errors, BiConsumer<M, double[]> residuals) {
  private static final double DELTA = 1e-6;
  private static final LevenbergMarquardt SOLVER = new LevenbergMarquardt(1e-5, 1e-3, 30, 10);

  private record Evaluated<M>(M model, double[] residual, double cost) {}

  /** Errors far beyond {@code scale} count as outliers. */
  M minimise(M start, double scale, int iterations) {
    return SOLVER.minimise(evaluate(start, scale), iterations, at -> linearise(at, scale)).model();
  }

  /** The length of each error. */
  double[] lengths(M model) {
    double[] residual = residualOf(model);
    double[] lengths = new double[errors];
    Arrays.setAll(lengths, i -> Math.sqrt(squared(residual, i)));
    return lengths;
  }

  private Linearised<Evaluated<M>> linearise(Evaluated<M> at, double scale) {
    double[][] nudged = new double[unknowns][];
    for (int k = 0; k < unknowns; k++) {
      double[] step = new double[unknowns];
      step[k] = DELTA;
      nudged[k] = residualOf(moved.apply(at.model, step));
    }
    NormalEquations equations = new NormalEquations(unknowns).stiffen(0, unknowns, 1e-12);
    double[] row = new double[unknowns];
    for (int i = 0; i < 2 * errors; i++) {
      for (int k = 0; k < unknowns; k++) {
        row[k] = (nudged[k][i] - at.residual[i]) / DELTA;
      }
      equations.add(row, at.residual[i], Robust.weight(squared(at.residual, i / 2), scale));
    }
    return damping ->
        equations
            .step(damping)
            .map(step -> evaluate(moved.apply(at.model, step), scale))
            .map(next -> Trial.of(next, at.cost, next.cost, CornerAdjuster.CONVERGED));
  }

  private Evaluated<M> evaluate(M model, double scale) {
    double[] residual = residualOf(model);
    double cost = 0;
    for (int i = 0; i < errors; i++) {
      cost += Robust.loss(squared(residual, i), scale);
    }
    return new Evaluated<>(model, residual, cost);
  }

  private double[] residualOf(M model) {
    double[] residual = new double[2 * errors];
    residuals.accept(model, residual);
    return residual;
  }

  private static double squared(double[] residual, int i) {
    return residual[2 * i] * residual[2 * i] + residual[2 * i + 1] * residual[2 * i + 1];
  }
}
