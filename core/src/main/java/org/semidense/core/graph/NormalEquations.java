package org.semidense.core.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.lie.LieGroup;
import org.semidense.core.solve.BlockSystem;

/**
 * A pose graph's Gauss-Newton equations. Each pose is perturbed in its own frame, {@code T *
 * exp(x)}, so that they hold relative poses only and do not worsen far from the origin.
 */
final class NormalEquations<G extends LieGroup<G>> {
  /** Lets an unknown that no edge says anything about stay where it is. */
  private static final double DIAGONAL_FLOOR = 1e-30;

  private final ErrorModel<G> model;
  private final int side;
  private final int[] blockOfPose;
  private final BlockSystem system;

  NormalEquations(ErrorModel<G> model, int poses, SpanningForest forest) {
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
    for (int block : blockOfPose) {
      for (int i = 0; block >= 0 && i < side; i++) {
        system.block(block, block)[i * (side + 1)] += DIAGONAL_FLOOR;
      }
    }
  }

  Optional<double[]> solve(double damping) {
    return system.solve(damping);
  }

  /** What the cost would fall by if the problem were linear and undamped. */
  double expectedGain(double[] step) {
    double gain = 0;
    for (int i = 0; i < step.length; i++) {
      gain += step[i] * system.rightHandSide()[i];
    }
    return gain;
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
    double weight = constraint.weight(constraint.chiSquared(error));
    DMatrixRMaj[] jacobians = jacobians(model, fromFromTo, discrepancy, error);
    DMatrixRMaj information = DMatrixRMaj.wrap(side, side, constraint.information());
    DMatrixRMaj weighted = information.createLike();
    int[] blocks = {blockOfPose[constraint.from()], blockOfPose[constraint.to()]};
    for (int a = 0; a < 2; a++) {
      if (blocks[a] < 0) {
        continue;
      }
      CommonOps_DDRM.multTransA(weight, jacobians[a], information, weighted);
      for (int i = 0; i < side; i++) {
        for (int j = 0; j < side; j++) {
          system.rightHandSide()[blocks[a] * side + i] -= weighted.unsafe_get(i, j) * error[j];
        }
      }
      for (int b = 0; b < 2; b++) {
        if (blocks[a] <= blocks[b]) {
          DMatrixRMaj block = DMatrixRMaj.wrap(side, side, system.block(blocks[a], blocks[b]));
          CommonOps_DDRM.multAdd(weighted, jacobians[b], block);
        }
      }
    }
  }
}
