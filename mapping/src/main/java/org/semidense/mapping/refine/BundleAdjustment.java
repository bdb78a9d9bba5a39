package org.semidense.mapping.refine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.semidense.core.map.Keyframe;
import org.semidense.core.solve.BlockSystem;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/**
 * One bundle adjustment: Levenberg-Marquardt on the poses, with the depths eliminated and then
 * solved for afresh after each step. Hosts are worked on in parallel and summed in a fixed order.
 */
final class BundleAdjustment {
  /** The Cauchy kernel's squared width: at least this, and wider while the model fits badly. */
  static final double LEAST_SQUARED_WIDTH = 3;

  /**
   * A keyframe with fewer observations, its own and others', could be turned far by a few false
   * ones.
   */
  private static final int FEW_OBSERVATIONS = 150;

  /** Keeps such a keyframe near where tracking put it, in the directions that they leave open. */
  private static final double WEAK_PRIOR = 1e6;

  private final int[] weakBlocks;
  private final MapState map;
  private final Unknowns unknowns;
  private final List<HostLandmarks> hosts;
  private final BlockSystem system;
  private final double squaredWidth;
  private BundleState estimate;

  private double cost = Double.NaN;

  /** Takes in every keyframe that sees, or is seen by, one that may move. */
  BundleAdjustment(MapState map, Unknowns unknowns) {
    this.map = map;
    this.unknowns = unknowns;
    Set<Integer> involved = new TreeSet<>(unknowns.keyframes());
    for (int id : unknowns.keyframes()) {
      for (int other : map.neighbours().get(id)) {
        if (map.node(other).observationsIn(id).size() > 0) {
          involved.add(other);
        }
      }
    }
    hosts =
        involved.stream()
            .map(map::node)
            .filter(Node::isFinished)
            .map(node -> new HostLandmarks(node, unknowns.block(node.id()) < 0))
            .toList();
    system = new BlockSystem(unknowns.blockCount(), 6);
    weakBlocks =
        unknowns.keyframes().stream()
            .filter(id -> observationCount(map, id) < FEW_OBSERVATIONS)
            .mapToInt(unknowns::block)
            .toArray();
    estimate = BundleState.of(map);
    double[] errors =
        stepDepths(3 * LEAST_SQUARED_WIDTH).stream()
            .flatMapToDouble(Arrays::stream)
            .sorted()
            .toArray();
    squaredWidth =
        Math.max(LEAST_SQUARED_WIDTH, errors.length == 0 ? 0 : 3 * errors[errors.length / 2]);
  }

  /** Stops early once a step gains less than {@code tolerance} of the cost. */
  BundleAdjustment run(int mostSteps, double tolerance) {
    double damping = 1e-7;
    linearise();

    for (int step = 1; step <= mostSteps; step++) {
      double before = cost;
      BundleState from = estimate;
      List<float[]> depths = hosts.stream().map(host -> host.depths).toList();
      Optional<double[]> solved = system.solve(damping);
      if (solved.isEmpty()) {
        damping *= 100;
        continue;
      }
      estimate = unknowns.apply(from, solved.get());
      stepDepths(4 * squaredWidth);
      if (expectedGain(solved.get()) < tolerance * cost) {
        break; // So small a step needs no checking.
      }
      stepDepths(squaredWidth);
      linearise();
      if (cost > before) {
        estimate = from;
        for (int i = 0; i < hosts.size(); i++) {
          hosts.get(i).depths = depths.get(i);
        }
        damping = Math.max(1e-5, damping * 30);
        linearise();
      } else {
        damping = Math.max(1e-7, damping / 10);
      }
    }
    return this;
  }

  /** The share of the cost that freeing the readout would remove, by the quadratic model. */
  double readoutShare() {
    linearise();
    int at = 6 * unknowns.opticsBlock() + ReprojectionError.READOUT - ReprojectionError.ZOOM;
    double step = system.solve(1e-7).map(solved -> solved[at]).orElse(0.0);
    return step * step / variance(at) / Math.max(1, cost);
  }

  /** The standard deviation of the zoom, allowing for the observations' shared errors. */
  double zoomSigma() {
    return 10 * Math.sqrt(variance(6 * unknowns.opticsBlock()));
  }

  /** One entry on the diagonal of the inverse Hessian. */
  private double variance(int unknown) {
    Arrays.fill(system.rightHandSide(), 0);
    system.rightHandSide()[unknown] = 1;
    return system.solve(1e-7).map(column -> column[unknown]).orElse(1.0);
  }

  /**
   * Writes the result into the map, whose unit of length stays: the images leave it free to creep.
   */
  void commit() {
    List<Keyframe> origins = map.origins();
    map.setOptics(estimate.optics());
    estimate.moved().forEach(map::move);
    for (HostLandmarks host : hosts) {
      map.setDepths(host.node.id(), host.depths);
      map.fitScaleToLandmarks(host.node.id());
    }
    origins.forEach(map::moveMapBackOnto);
  }

  private static int observationCount(MapState map, int id) {
    return Arrays.stream(map.neighbours().get(id))
        .map(
            other ->
                map.node(other).observationsIn(id).size()
                    + map.node(id).observationsIn(other).size())
        .sum();
  }

  private double expectedGain(double[] step) {
    double gain = 0;
    for (int i = 0; i < step.length; i++) {
      gain += step[i] * system.rightHandSide()[i];
    }
    return gain;
  }

  private List<double[]> stepDepths(double width) {
    return hosts.parallelStream().map(host -> host.stepDepths(estimate, width)).toList();
  }

  private void linearise() {
    system.clear();
    cost = 0;

    for (HostEquations equations :
        hosts.parallelStream()
            .map(host -> new HostEquations(host, estimate, unknowns, squaredWidth))
            .toList()) {
      equations.addTo(system);
      cost += equations.cost;
    }
    cost += unknowns.addPriors(system, estimate.optics());
    for (int block : weakBlocks) {
      for (int k = 0; k < 6; k++) {
        system.block(block, block)[7 * k] += WEAK_PRIOR;
      }
    }
  }
}
