package org.semidense.mapping.refine;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.semidense.core.geometry.Robust;
import org.semidense.core.map.Keyframe;
import org.semidense.core.solve.BlockSystem;
import org.semidense.core.solve.LevenbergMarquardt;
import org.semidense.core.solve.LevenbergMarquardt.Trial;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/**
 * Solves a {@link BundleProblem}: Levenberg-Marquardt on its unknowns, with the depths eliminated
 * and then solved for afresh after each step. Hosts are worked on in parallel and summed in a fixed
 * order. The map stays as it is until {@link #commit}.
 */
public final class BundleAdjustment {
  /**
   * Drift bends a long chain, which is the softest motion that there is. Any more damping freezes
   * it.
   */
  private static final double LEAST_DAMPING = 1e-12;

  /** With this much, a step moves keyframes against their neighbours only. */
  private static final double LOCAL_DAMPING = 1e-7;

  /** The equations of all hosts of a large map would take as much memory as their observations. */
  private static final int HOSTS_AT_ONCE = 128;

  private static final LevenbergMarquardt SOLVER =
      new LevenbergMarquardt(LEAST_DAMPING, 1e-9, 30, 10);

  private record Estimate(BundleState state, List<HostLandmarks> hosts) {
    Estimate withSteppedDepths(double squaredWidth) {
      return new Estimate(
          state,
          hosts.parallelStream()
              .map(host -> host.stepped(state, squaredWidth, error -> {}))
              .toList());
    }
  }

  private final BundleProblem problem;
  private final BlockSystem system;
  private final double squaredWidth;
  private Estimate estimate;

  /** Where {@link #system} and {@link #cost} were last made. */
  private @Nullable Estimate linearised;

  private double cost;

  /** Takes in every keyframe that sees, or is seen by, one that may move. */
  public BundleAdjustment(BundleProblem problem) {
    this.problem = problem;
    MapState map = problem.map;
    Set<Integer> involved = new TreeSet<>(problem.keyframes());
    for (int id : problem.keyframes()) {
      for (int other : map.neighbours().get(id)) {
        if (map.node(other).observationsIn(id).size() > 0) {
          involved.add(other);
        }
      }
    }
    involved.addAll(problem.hostsOfFrames());
    system = new BlockSystem((problem.size() + 5) / 6, 6);
    BundleState start = new BundleState(problem);
    double least = problem.settings.squaredWidth();
    DoubleStream.Builder sample = DoubleStream.builder();
    List<HostLandmarks> hosts =
        involved.stream().map(map::node).filter(Node::isFinished).toList().parallelStream()
            .map(node -> HostLandmarks.of(node, problem))
            .map(host -> host.stepped(start, 3 * least, error -> addTo(sample, error)))
            .toList();
    estimate = new Estimate(start, hosts);
    double[] errors = sample.build().filter(Double::isFinite).toArray();
    squaredWidth = Math.max(least, errors.length == 0 ? 0 : 3 * Robust.median(errors));
  }

  /** The Cauchy cost of all that keyframes show of each other's landmarks, as the map stands. */
  public static double reprojectionCost(MapState map) {
    BundleProblem held = new BundleProblem(map, BundleSettings.DEFAULT, List.of());
    BundleState state = new BundleState(held);
    double squaredWidth = held.settings.squaredWidth();
    return map.nodes().stream()
        .filter(Node::isFinished)
        .mapToDouble(
            node -> new HostEquations(HostLandmarks.of(node, held), state, held, squaredWidth).cost)
        .sum();
  }

  /** Stops early once a step gains less than {@code tolerance} of the cost. */
  public BundleAdjustment run(int mostSteps, double tolerance) {
    estimate =
        SOLVER.minimise(
            estimate,
            mostSteps,
            from ->
                damping -> {
                  linearise(from);
                  return system
                      .solve(Math.max(LEAST_DAMPING, damping))
                      .map(step -> trial(from, step, tolerance));
                });
    return this;
  }

  /**
   * The share of the cost that freeing these unknowns removes, by the quadratic model: the
   * Mahalanobis length of their part of the step.
   */
  double share(List<? extends Unknown<?>> unknowns) {
    linearise(estimate);
    return system.gainOf(problem.columns(unknowns), LEAST_DAMPING) / Math.max(1, cost);
  }

  /** An unknown as it stands, before {@link #commit}. */
  <V> V value(Unknown<V> unknown) {
    return estimate.state().get(unknown);
  }

  /** The standard deviation of one degree of freedom, by the last equations of {@link #run}. */
  public double sigma(Unknown<?> unknown, int index) {
    return Math.sqrt(problem.settings.overconfidence() * variance(problem.column(unknown) + index));
  }

  /** The covariance of linear functions of a step, by the last equations of {@link #run}. */
  public Optional<DMatrixRMaj> covariance(List<double[]> functions) {
    return system.covariance(functions, LEAST_DAMPING);
  }

  /**
   * Writes the result into the map, whose unit of length stays: the images leave it free to creep.
   */
  public void commit() {
    MapState map = problem.map;
    List<Keyframe> origins = map.origins();
    estimate.state().writeToMap();
    for (HostLandmarks host : estimate.hosts()) {
      map.setDepths(host.node().id(), host.depths());
      map.fitScaleToLandmarks(host.node().id());
    }
    if (!problem.isMetric()) {
      origins.forEach(map::moveMapBackOnto);
    }
  }

  private Trial<Estimate> trial(Estimate from, double[] step, double tolerance) {
    double before = cost;
    double expected = system.expectedGain(step);

    Estimate moved =
        new Estimate(from.state().plus(step), from.hosts()).withSteppedDepths(4 * squaredWidth);
    if (expected < tolerance * before && factorsAreFinite(moved.state())) {
      return new Trial<>(moved, expected, true); // So small a step is not worth checking in full.
    }
    moved = moved.withSteppedDepths(squaredWidth);
    linearise(moved);
    if (!(cost < before) && expected > 0) {
      moved = corrected(moved);
    }
    Trial<Estimate> trial = new Trial<>(moved, before - cost, false);

    if (!trial.isKept()) {
      linearise(from);
    }
    return trial;
  }

  /**
   * A step that bends a long chain is right on the whole, and yet leaves each link a little off, to
   * second order. A damped step from there mends the links and keeps the bend.
   */
  private Estimate corrected(Estimate bent) {
    Estimate mended =
        system
            .solve(LOCAL_DAMPING)
            .map(
                step ->
                    new Estimate(bent.state().plus(step), bent.hosts())
                        .withSteppedDepths(4 * squaredWidth)
                        .withSteppedDepths(squaredWidth))
            .orElse(bent);
    linearise(mended);
    return mended;
  }

  private boolean factorsAreFinite(BundleState state) {
    return problem.factors().stream()
        .allMatch(factor -> Double.isFinite(factor.linearise(state).cost()));
  }

  @SuppressWarnings("ReferenceEquality") // Only the very same estimate has these equations.
  private void linearise(Estimate at) {
    if (at == linearised) {
      return;
    }
    linearised = at;
    system.clear();
    cost = 0;
    for (int first = 0; first < at.hosts().size(); first += HOSTS_AT_ONCE) {
      for (HostEquations equations :
          at
              .hosts()
              .subList(first, Math.min(at.hosts().size(), first + HOSTS_AT_ONCE))
              .parallelStream()
              .map(host -> new HostEquations(host, at.state(), problem, squaredWidth))
              .toList()) {
        equations.addTo(system);
        cost += equations.cost;
      }
    }
    for (Factor factor : problem.factors()) {
      LinearFactor linear = factor.linearise(at.state());
      linear.addTo(system, problem);
      cost += linear.cost();
    }
    for (int padding = problem.size(); padding % 6 != 0; padding++) {
      system.stiffen(padding, 1);
    }
  }

  private double variance(int column) {
    return system.variance(column, LEAST_DAMPING).orElse(1.0);
  }

  /** The order in which hosts come does not matter to a median. */
  private static void addTo(DoubleStream.Builder sample, double error) {
    synchronized (sample) {
      sample.add(error);
    }
  }
}
