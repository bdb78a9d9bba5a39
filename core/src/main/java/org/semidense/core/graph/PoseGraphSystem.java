package org.semidense.core.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.lie.LieGroup;
import org.semidense.core.solve.BlockSystem;
import org.semidense.core.solve.NormalEquations;

/**
 * A pose graph's Gauss-Newton equations. Each pose is perturbed in its own frame, {@code T *
 * exp(x)}, so that they hold relative poses only and do not worsen far from the origin.
 */
final class PoseGraphSystem<G extends LieGroup<G>> {
  /** Lets an unknown that no edge says anything about stay where it is. */
  private static final double DIAGONAL_FLOOR = 1e-30;

  private final ErrorModel<G> model;
  private final int side;
  private final int[] blockOfPose;
  private final BlockSystem system;

  PoseGraphSystem(ErrorModel<G> model, int poses, SpanningForest forest) {
    this.model = model;
    side = model.dimension();
    blockOfPose = new int[poses];
    Arrays.fill(blockOfPose, -1);
    // Ties in the elimination order go to low blocks. Starting from the leaves keeps the pivots of
    // a long open chain from vanishing in rounding.
    for (int branch = 0; branch < forest.branches(); branch++) {
      blockOfPose[forest.child(branch)] = forest.branches() - 1 - branch;
    }
    system = new BlockSystem(forest.branches(), side);
  }

  void linearise(List<G> poses, List<Constraint<G>> constraints) {
    system.clear();
    for (Constraint<G> constraint : constraints) {
      if (constraint.from() != constraint.to()) {
        add(constraint, constraint.fromFromTo(poses));
      }
    }
    for (int unknown = 0; unknown < system.rightHandSide().length; unknown++) {
      system.stiffen(unknown, DIAGONAL_FLOOR);
    }
  }

  Optional<double[]> solve(double damping) {
    return system.solve(damping);
  }

  double expectedGain(double[] step) {
    return system.expectedGain(step);
  }

  /** A fraction of one pose's part of a step; zero for a fixed pose. */
  double[] tangent(double[] step, double fraction, int pose) {
    double[] tangent = new double[side];
    for (int i = 0; blockOfPose[pose] >= 0 && i < side; i++) {
      tangent[i] = fraction * step[blockOfPose[pose] * side + i];
    }
    return tangent;
  }

  /** The derivatives of the error by the perturbations of {@code from} and of {@code to}. */
  static <G extends LieGroup<G>> DMatrixRMaj[] jacobians(
      ErrorModel<G> model, G fromFromTo, G discrepancy, double[] error) {
    DMatrixRMaj byTo = model.jacobian(discrepancy, error);
    DMatrixRMaj byFrom = byTo.createLike();
    CommonOps_DDRM.mult(-1, byTo, fromFromTo.inverse().adjoint(), byFrom);
    return new DMatrixRMaj[] {byFrom, byTo};
  }

  private void add(Constraint<G> constraint, G fromFromTo) {
    G discrepancy = constraint.discrepancy(fromFromTo);
    double[] error = model.error(discrepancy);
    DMatrixRMaj information = new DMatrixRMaj(side, side, true, constraint.information());
    CommonOps_DDRM.scale(constraint.weight(constraint.chiSquared(error)), information);
    NormalEquations equations = new NormalEquations(2 * side);
    equations.add(
        CommonOps_DDRM.concatColumnsMulti(jacobians(model, fromFromTo, discrepancy, error)),
        error,
        information);
    int[] columns = new int[2 * side];
    for (int i = 0; i < columns.length; i++) {
      int block = blockOfPose[i < side ? constraint.from() : constraint.to()];
      columns[i] = block < 0 ? -1 : block * side + i % side;
    }
    system.add(equations, columns);
  }
}
