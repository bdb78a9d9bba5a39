package org.semidense.mapping.refine;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.solve.BlockSystem;
import org.semidense.core.solve.NormalEquations;

/** A {@link Factor}'s errors at one state, and their derivatives. It costs {@code weight |e|^2}. */
final class LinearFactor {
  private final double[] errors;
  private final double weight;
  private final Map<Unknown<?>, DMatrixRMaj> derivatives = new LinkedHashMap<>();

  /** Errors that are correlated, or differ in their noise, have to be whitened first. */
  LinearFactor(double[] errors, double weight) {
    this.errors = errors;
    this.weight = weight;
  }

  /** The belief that an unknown is {@code errors} above where it should be. */
  static LinearFactor prior(Unknown<?> unknown, double[] errors, double weight) {
    return new LinearFactor(errors, weight).by(unknown, CommonOps_DDRM.identity(unknown.size()));
  }

  /** Adds the derivative by the step of {@link Unknown#plus}. The unknown need not be free. */
  LinearFactor by(Unknown<?> unknown, DMatrixRMaj derivative) {
    derivatives.merge(unknown, derivative, (one, other) -> CommonOps_DDRM.add(one, other, null));
    return this;
  }

  double[] errors() {
    return errors;
  }

  /** The derivatives side by side, in the order in which they were given. */
  DMatrixRMaj jacobian() {
    return CommonOps_DDRM.concatColumnsMulti(derivatives.values().toArray(DMatrixRMaj[]::new));
  }

  double cost() {
    return weight * Arrays.stream(errors).map(error -> error * error).sum();
  }

  void addTo(BlockSystem system, BundleProblem problem) {
    int[] columns = problem.columns(derivatives.keySet());
    NormalEquations equations = new NormalEquations(columns.length);
    equations.add(jacobian(), errors, weight);
    system.add(equations, columns);
  }
}
