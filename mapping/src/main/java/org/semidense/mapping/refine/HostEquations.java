package org.semidense.mapping.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Observations;
import org.semidense.core.solve.BlockSystem;
import org.semidense.core.solve.NormalEquations;
import org.semidense.mapping.state.Node;

/**
 * What one host's landmarks say about the other unknowns, with their depths eliminated by the Schur
 * complement. The columns come in slots of six: the host's pose, each target's, and then the optics
 * of any of them. The targets' slots are summed over relative poses, and only then mapped to the
 * keyframes' own twists: {@code relative = Ad(T) host - target}.
 */
final class HostEquations {
  /** For each landmark, its depth's coupling with the columns. Reused, since it is large. */
  private static final ThreadLocal<double[][]> COUPLINGS =
      ThreadLocal.withInitial(() -> new double[1][0]);

  /** A landmark's slots are the bits of a long. This leaves room for five optics a keyframe. */
  static final int MOST_TARGETS = 33;

  /** The cost of an observation behind the camera, in squared widths of the kernel. */
  private static final double BEHIND = 10;

  /** For each landmark: its couplings, the slots that they fill, and its depth's own terms. */
  private record Terms(double[] couplings, long[] slots, double[] curvature, double[] slope) {}

  /** The Cauchy cost of all observations. */
  double cost;

  private final HostLandmarks host;
  private final BundleState state;
  private final List<Target> targets;
  private final List<OpticsUnknown> optics;
  private final int size;
  private final int[] problemColumns;
  private final NormalEquations equations;

  HostEquations(HostLandmarks host, BundleState state, BundleProblem problem, double squaredWidth) {
    this.host = host;
    this.state = state;
    targets = problem.targetsOf(host.node()).stream().limit(MOST_TARGETS).toList();
    List<Node> cameras = new ArrayList<>(List.of(host.node()));
    targets.forEach(target -> cameras.add(target.opticsOf()));
    optics = cameras.stream().flatMap(node -> problem.opticsOf(node).stream()).distinct().toList();
    List<Unknown<?>> unknowns = new ArrayList<>(List.of(new KeyframePose(host.node().id())));
    targets.forEach(target -> unknowns.add(target.pose()));
    unknowns.addAll(optics);
    problemColumns = problem.columns(unknowns);
    size = (problemColumns.length + 5) / 6 * 6;
    equations = new NormalEquations(size);

    int landmarks = host.depths().length;
    double[][] kept = COUPLINGS.get();
    if (kept[0].length < landmarks * size) {
      kept[0] = new double[landmarks * size];
    }
    Terms terms =
        new Terms(kept[0], new long[landmarks], new double[landmarks], new double[landmarks]);
    for (int slot = 1; slot < cameras.size(); slot++) {
      addTarget(slot, targets.get(slot - 1), terms, squaredWidth);
    }
    for (int landmark = 0; landmark < landmarks; landmark++) {
      if (terms.slots[landmark] != 0) {
        host.addPrior(landmark, terms.curvature, terms.slope);
        eliminate(landmark, terms);
      }
    }
    mapToOwnTwists();
  }

  void addTo(BlockSystem system) {
    system.add(equations, problemColumns);
  }

  private void addTarget(int slot, Target target, Terms terms, double squaredWidth) {
    Observations observations = target.observations();
    ReprojectionError error = state.error(host.node(), target);
    int[] columns = freeOptics(error, slot, target.opticsOf());
    long slots = 0;
    for (int column : columns) {
      slots |= 1L << (column / 6);
    }
    // A pair of fixed keyframes with no unknown of its own only holds the depths.
    boolean moves = !host.fixed() || problemColumns[6 * slot] >= 0 || columns.length > 6;
    NormalEquations pair = new NormalEquations(columns.length);
    double product = 1;
    for (int i = 0; i < observations.size(); i++) {
      int landmark = observations.landmarks()[i];
      if (!error.evaluate(host.rays(), host.depths()[landmark], observations, i)) {
        cost += BEHIND * squaredWidth;
        continue;
      }
      // One logarithm serves many factors.
      product *= 1 + error.squared() / squaredWidth;
      if (product > 1e200) {
        cost += squaredWidth * Math.log(product);
        product = 1;
      }
      error.weigh(squaredWidth);
      HostLandmarks.addDepthTerms(error, landmark, terms.curvature, terms.slope);
      if (moves) {
        error.differentiate();
        pair.add(error);
        couple(error, landmark, columns, slots, terms);
      }
    }
    cost += squaredWidth * Math.log(product);
    equations.add(pair, columns);
  }

  /** Gives the error the optics of its two keyframes. Returns the columns of all its unknowns. */
  private int[] freeOptics(ReprojectionError error, int slot, Node target) {
    IntStream.Builder columns = IntStream.builder();
    IntStream.range(6 * slot, 6 * slot + 6).forEach(columns);
    int first = 6 * (targets.size() + 1);
    for (OpticsUnknown unknown : optics) {
      boolean ofHost = unknown.affects(host.node());
      boolean ofTarget = unknown.affects(target);
      for (int k = 0; k < unknown.size() && (ofHost || ofTarget); k++) {
        error.free(unknown.firstParameter() + k, ofHost, ofTarget);
        columns.add(first + k);
      }
      first += unknown.size();
    }
    return columns.build().toArray();
  }

  private void couple(
      ReprojectionError error, int landmark, int[] columns, long slots, Terms terms) {
    double[] couplings = terms.couplings;
    int base = landmark * size;
    for (long fresh = slots & ~terms.slots[landmark]; fresh != 0; fresh &= fresh - 1) {
      int first = base + 6 * Long.numberOfTrailingZeros(fresh);
      for (int k = 0; k < 6; k++) {
        couplings[first + k] = 0;
      }
    }
    terms.slots[landmark] |= slots;
    double pullU = error.pullU();
    double pullV = error.pullV();
    for (int k = 0; k < columns.length; k++) {
      couplings[base + columns[k]] += pullU * error.byU[k] + pullV * error.byV[k];
    }
  }

  private void eliminate(int landmark, Terms terms) {
    double[] sums = equations.sums();
    double[] couplings = terms.couplings;
    int base = landmark * size;
    double inverse = 1 / terms.curvature[landmark];
    for (long columns = terms.slots[landmark]; columns != 0; columns &= columns - 1) {
      int column = 6 * Long.numberOfTrailingZeros(columns);
      double c0 = couplings[base + column] * inverse;
      double c1 = couplings[base + column + 1] * inverse;
      double c2 = couplings[base + column + 2] * inverse;
      double c3 = couplings[base + column + 3] * inverse;
      double c4 = couplings[base + column + 4] * inverse;
      double c5 = couplings[base + column + 5] * inverse;
      for (int k = column; k < column + 6; k++) {
        sums[k * (size + 1) + size] -= couplings[base + k] * inverse * terms.slope[landmark];
      }
      for (long rows = terms.slots[landmark] & (2 * Long.lowestOneBit(columns) - 1);
          rows != 0;
          rows &= rows - 1) {
        int first = 6 * Long.numberOfTrailingZeros(rows);
        for (int k = 0; k < 6; k++) {
          double value = couplings[base + first + k];
          int at = (first + k) * (size + 1) + column;
          sums[at] -= value * c0;
          sums[at + 1] -= value * c1;
          sums[at + 2] -= value * c2;
          sums[at + 3] -= value * c3;
          sums[at + 4] -= value * c4;
          sums[at + 5] -= value * c5;
        }
      }
    }
  }

  /** Fills the host's slot, which is empty until now, and scales the targets'. */
  private void mapToOwnTwists() {
    double[] factors = new double[size + 1];
    Arrays.fill(factors, 1);
    DMatrixRMaj byHost = new DMatrixRMaj(size, 6);
    for (int slot = 1; slot <= targets.size(); slot++) {
      Sim3 hostFromTarget = state.hostFromTarget(host.node().id(), targets.get(slot - 1));
      Arrays.fill(factors, 6 * slot, 6 * slot + 3, -hostFromTarget.scale());
      Arrays.fill(factors, 6 * slot + 3, 6 * slot + 6, -1);
      CommonOps_DDRM.insert(hostFromTarget.rigid().inverse().adjoint(), byHost, 6 * slot, 0);
    }
    DMatrixRMaj sums = DMatrixRMaj.wrap(size + 1, size + 1, equations.sums());
    if (!host.fixed()) {
      DMatrixRMaj cross = CommonOps_DDRM.multTransA(byHost, equations.hessian(), null);
      CommonOps_DDRM.insert(
          CommonOps_DDRM.multTransA(byHost, equations.gradient(), null), sums, 0, size);
      CommonOps_DDRM.insert(cross, sums, 0, 0);
      CommonOps_DDRM.insert(CommonOps_DDRM.mult(cross, byHost, null), sums, 0, 0);
    }
    CommonOps_DDRM.multRows(factors, sums);
    CommonOps_DDRM.multCols(sums, factors);
  }
}
