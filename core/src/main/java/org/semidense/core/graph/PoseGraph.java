package org.semidense.core.graph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.lie.LieGroup;
import org.semidense.core.solve.LevenbergMarquardt;
import org.semidense.core.solve.LevenbergMarquardt.Trial;

/**
 * Minimises the sum of {@code e^T * information * e} over a graph's edges by sparse
 * Levenberg-Marquardt.
 *
 * <p>Closing a loop bends a long chain, which is the softest motion that the graph has: any damping
 * freezes it. So steps start undamped, are shortened when they overshoot, and are damped only when
 * that fails too.
 */
public final class PoseGraph<G extends LieGroup<G>> {
  /** Poses, as world-from-vertex, and what they cost. */
  public record Estimate<G>(List<G> poses, double cost) {}

  private static final int MAX_TRIALS = 200;
  private static final int MAX_HALVINGS = 4;
  private static final double LEAST_DAMPING = 1e-14;
  private static final double MOST_DAMPING = 1e4;

  private static final LevenbergMarquardt SOLVER =
      new LevenbergMarquardt(0, LEAST_DAMPING, 100, 100);

  /** The share of the cost below which a gain is not worth another iteration. */
  private static final double TOLERANCE = 1e-6;

  /** The share of the cost below which a gain that came as predicted is the last of any size. */
  private static final double SETTLED = 1e-4;

  private static final double NEGLIGIBLE_COST = 1e-16;

  private final ErrorModel<G> model;
  private final List<Constraint<G>> constraints;

  public PoseGraph(ErrorModel<G> model, List<Constraint<G>> constraints) {
    this.model = model;
    this.constraints = constraints;
  }

  public double cost(List<G> poses) {
    double sum = 0;
    for (Constraint<G> constraint : constraints) {
      double[] error = model.error(constraint.discrepancy(constraint.fromFromTo(poses)));
      sum += constraint.cost(constraint.chiSquared(error));
    }
    return sum;
  }

  /**
   * Finds the best poses, which never cost more than {@code start}. Those in {@code fixed} stay, as
   * does the lowest index of each connected part that has none of them.
   */
  public Estimate<G> optimize(List<G> start, BitSet fixed) {
    SpanningForest forest = new SpanningForest(start.size(), constraints, fixed);
    PoseGraphSystem<G> equations = new PoseGraphSystem<>(model, start.size(), forest);
    return SOLVER.minimise(
        estimate(List.copyOf(start)),
        MAX_TRIALS,
        from -> {
          equations.linearise(from.poses, constraints);
          return damping -> Optional.of(trial(from, damping, equations, forest));
        });
  }

  private Trial<Estimate<G>> trial(
      Estimate<G> from, double damping, PoseGraphSystem<G> equations, SpanningForest forest) {
    Optional<double[]> step = equations.solve(damping);
    double expected = step.map(equations::expectedGain).orElse(Double.POSITIVE_INFINITY);
    boolean spent = damping > MOST_DAMPING || expected <= TOLERANCE * from.cost + NEGLIGIBLE_COST;
    if (spent || step.isEmpty()) {
      return new Trial<>(from, 0, spent);
    }
    Estimate<G> next = search(from, step.get(), equations, forest);
    double gain = from.cost - next.cost;
    boolean asPredicted = damping < 100 * LEAST_DAMPING && gain >= 0.9 * expected;
    return new Trial<>(next, gain, asPredicted && gain < SETTLED * from.cost);
  }

  /** The first of ever shorter steps that lowers the cost, or else {@code from}. */
  private Estimate<G> search(
      Estimate<G> from, double[] step, PoseGraphSystem<G> equations, SpanningForest forest) {
    for (int halvings = 0; halvings <= MAX_HALVINGS; halvings++) {
      double fraction = 1.0 / (1 << halvings);
      IntFunction<double[]> tangents = pose -> equations.tangent(step, fraction, pose);
      Estimate<G> moved = estimate(oneByOne(from.poses, tangents, forest));
      if (moved.cost <= from.cost - 0.99 * equations.expectedGain(step)) {
        return moved;
      }
      Estimate<G> bent = estimate(alongBranches(from.poses, tangents, forest));
      Estimate<G> better = bent.cost < moved.cost ? bent : moved;
      if (better.cost < from.cost) {
        return better;
      }
    }
    return from;
  }

  /** Moves each pose on its own, which spreads the error of linearising over all edges. */
  private List<G> oneByOne(List<G> poses, IntFunction<double[]> tangents, SpanningForest forest) {
    List<G> moved = new ArrayList<>(poses);
    for (int branch = 0; branch < forest.branches(); branch++) {
      int pose = forest.child(branch);
      moved.set(pose, poses.get(pose).times(model.exp(tangents.apply(pose))));
    }
    return moved;
  }

  /**
   * Changes each pose relative to its parent by what the step predicts for that pair. To first
   * order this is the same step, but a chain stays whole however far it swings.
   */
  private List<G> alongBranches(
      List<G> poses, IntFunction<double[]> tangents, SpanningForest forest) {
    List<G> moved = new ArrayList<>(poses);
    int side = model.dimension();
    for (int branch = 0; branch < forest.branches(); branch++) {
      int parent = forest.parent(branch);
      int child = forest.child(branch);
      G parentFromChild = poses.get(parent).inverse().times(poses.get(child));
      DMatrixRMaj change = DMatrixRMaj.wrap(side, 1, tangents.apply(child));
      DMatrixRMaj carried = DMatrixRMaj.wrap(side, 1, tangents.apply(parent));
      CommonOps_DDRM.multAdd(-1, parentFromChild.inverse().adjoint(), carried, change);
      moved.set(child, moved.get(parent).times(parentFromChild).times(model.exp(change.data)));
    }
    return moved;
  }

  private Estimate<G> estimate(List<G> poses) {
    return new Estimate<>(poses, cost(poses));
  }
}
