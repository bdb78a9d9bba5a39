package org.semidense.core.geometry;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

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

  /** Errors far beyond {@code scale} count as outliers. */
  M minimise(M start, double scale, int iterations) {
    M model = start;
    double[] residual = new double[2 * errors];
    double[] trial = new double[2 * errors];
    double[][] jacobian = new double[unknowns][2 * errors];
    residuals.accept(model, residual);
    double cost = cost(residual, scale);
    double damping = 1e-5;
    for (int iteration = 0; iteration < iterations; iteration++) {
      differentiate(model, residual, scale, jacobian);
      M next = moved.apply(model, step(jacobian, residual, scale, damping));
      residuals.accept(next, trial);
      double nextCost = cost(trial, scale);
      if (nextCost < cost) {
        model = next;
        if (nextCost > 0.998 * cost) {
          break;
        }
        cost = nextCost;
        System.arraycopy(trial, 0, residual, 0, trial.length);
        damping /= 10;
      } else {
        damping = Math.max(1e-3, damping * 30);
      }
    }
    return model;
  }

  /** The length of each error. */
  double[] lengths(M model) {
    double[] residual = new double[2 * errors];
    residuals.accept(model, residual);
    double[] lengths = new double[errors];
    Arrays.setAll(lengths, i -> Math.sqrt(squared(residual, i)));
    return lengths;
  }

  /** The rows come out multiplied by the root of their weight. */
  private void differentiate(M model, double[] residual, double scale, double[][] jacobian) {
    for (int k = 0; k < unknowns; k++) {
      double[] step = new double[unknowns];
      step[k] = DELTA;
      residuals.accept(moved.apply(model, step), jacobian[k]);
    }
    for (int i = 0; i < residual.length; i++) {
      double factor = Math.sqrt(Robust.weight(squared(residual, i / 2), scale)) / DELTA;
      for (double[] column : jacobian) {
        column[i] = factor * (column[i] - residual[i]);
      }
    }
  }

  private double[] step(double[][] jacobian, double[] residual, double scale, double damping) {
    double[] weighted = new double[residual.length];
    Arrays.setAll(
        weighted, i -> residual[i] * Math.sqrt(Robust.weight(squared(residual, i / 2), scale)));
    DMatrixRMaj hessian = new DMatrixRMaj(unknowns, unknowns);
    DMatrixRMaj descent = new DMatrixRMaj(unknowns, 1);
    for (int row = 0; row < unknowns; row++) {
      descent.set(row, -dot(jacobian[row], weighted));
      for (int column = 0; column <= row; column++) {
        double value = dot(jacobian[row], jacobian[column]);
        hessian.set(column, row, value);
        hessian.set(row, column, row == column ? value * (1 + damping) + 1e-12 : value);
      }
    }
    DMatrixRMaj step = descent.createLike();
    return CommonOps_DDRM.solve(hessian, descent, step) ? step.data : new double[unknowns];
  }

  private double cost(double[] residual, double scale) {
    double cost = 0;
    for (int i = 0; i < errors; i++) {
      cost += Robust.loss(squared(residual, i), scale);
    }
    return cost;
  }

  private static double squared(double[] residual, int i) {
    return residual[2 * i] * residual[2 * i] + residual[2 * i + 1] * residual[2 * i + 1];
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
