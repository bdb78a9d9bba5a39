package org.semidense.mapping.refine;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.solve.BlockSystem;
import org.semidense.core.solve.NormalEquations;

/** A {@link Factor}'s errors at one state, and their derivatives. It costs {@code weight |e|^2}. */
public final class LinearFactor {
  private final double[] errors;
  private final double weight;
  private double squaredWidth = Double.POSITIVE_INFINITY;
  private final Map<Unknown<?>, DMatrixRMaj> derivatives = new LinkedHashMap<>();

  /** Errors that are correlated, or differ in their noise, have to be whitened first. */
  public LinearFactor(double[] errors, double weight) {
    this.errors = errors;
    this.weight = weight;
  }

  /** The belief that an unknown is {@code errors} above where it should be. */
  public static LinearFactor prior(Unknown<?> unknown, double[] errors, double weight) {
    return new LinearFactor(errors, weight).by(unknown, CommonOps_DDRM.identity(unknown.size()));
  }

  /** Adds the derivative by the step of {@link Unknown#plus}. The unknown need not be free. */
  public LinearFactor by(Unknown<?> unknown, DMatrixRMaj derivative) {
    derivatives.merge(unknown, derivative, (one, other) -> CommonOps_DDRM.add(one, other, null));
    return this;
  }

  /** Puts a Cauchy kernel on {@code |e|^2}. */
  public LinearFactor robust(double newSquaredWidth) {
    squaredWidth = newSquaredWidth;
    return this;
  }

  public double squaredError() {
    return Arrays.stream(errors).map(error -> error * error).sum();
  }

  /** The share of its weight that the kernel leaves it. */
  public double trust() {
    return Double.isInfinite(squaredWidth) ? 1 : 1 / (1 + squaredError() / squaredWidth);
  }

  /** Adds a weighted sum of its rows to a linear function of the problem's step. */
  public void addRows(double[] weights, BundleProblem problem, double[] function) {
    int[] columns = problem.columns(derivatives.keySet());
    DMatrixRMaj sum =
        CommonOps_DDRM.mult(DMatrixRMaj.wrap(1, errors.length, weights), jacobian(), null);
    for (int k = 0; k < columns.length; k++) {
      if (columns[k] >= 0) {
        function[columns[k]] += sum.data[k];
      }
    }
  }

  public double[] errors() {
    return errors;
  }

  /** The derivatives side by side, in the order in which they were given. */
  public DMatrixRMaj jacobian() {
    return CommonOps_DDRM.concatColumnsMulti(derivatives.values().toArray(DMatrixRMaj[]::new));
  }

  double cost() {
    return weight
        * (Double.isInfinite(squaredWidth)
            ? squaredError()
            : squaredWidth * Math.log1p(squaredError() / squaredWidth));
  }

  void addTo(BlockSystem system, BundleProblem problem) {
    int[] columns = problem.columns(derivatives.keySet());
    NormalEquations equations = new NormalEquations(columns.length);
    equations.add(jacobian(), errors, weight * trust());
    system.add(equations, columns);
  }
}
