package org.semidense.mapping.repair;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.semidense.core.graph.Sim3Graph;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.mapping.judge.Flaw;
import org.semidense.mapping.judge.Inspection;
import org.semidense.mapping.refine.EdgeMeasurer;
import org.semidense.mapping.refine.Misfit;
import org.semidense.mapping.refine.StepRepair;
import org.semidense.mapping.state.MapState;

/**
 * Goes over the adjusted map once more, and mends what its own landmarks show to be wrong. The
 * cheapest mends come first. What stays broken is cut: two right maps are better than a wrong one.
 * A sound map pays for one inspection only.
 */
public final class MapRepair {
  /** A keyframe or a loop is false if this share of its corners are outliers. */
  private static final double MOSTLY_WRONG = 0.6;

  /** With more flaws than this share of its keyframes, a map has no sound part to save. */
  private static final double HOPELESS = 0.34;

  /** Nor has one with fewer keyframes than this. */
  private static final int LEAST_KEYFRAMES = 5;

  private final MapState map;
  private final StepRepair steps;
  private final Runnable adjustAll;

  /** {@code adjustAll} refines the whole map, and poses its frames again. */
  public MapRepair(MapState map, StepRepair steps, Runnable adjustAll) {
    this.map = map;
    this.steps = steps;
    this.adjustAll = adjustAll;
  }

  /** Leaves the edges measured as the map then stands. */
  public void run() {
    EdgeMeasurer.renewAll(map);
    if (dropFalseLoops()) {
      solveGraph();
      adjust();
    }
    List<Flaw> flaws = flaws();
    if (!flaws.isEmpty()) {
      stretches(flaws).forEach(this::redirect);
      flaws.stream()
          .flatMap(flaw -> Stream.of(flaw.edge().from(), flaw.edge().to()))
          .distinct()
          .sorted()
          .forEach(this::searchAgainOrDrop);
      adjust();
      List<Edge> breaks = flaws().stream().filter(Flaw::isBreak).map(Flaw::edge).toList();
      if (!breaks.isEmpty()) {
        cut(breaks);
        solveGraph();
        adjust();
      }
    }
  }

  private void adjust() {
    adjustAll.run();
    EdgeMeasurer.renewAll(map);
  }

  /** Those of this recording, in each map that has a sound part. */
  private List<Flaw> flaws() {
    List<Flaw> flaws = new ArrayList<>();
    for (Keyframe origin : map.origins()) {
      List<Flaw> found =
          new Inspection(map, origin.map())
              .flaws().stream().filter(flaw -> map.node(flaw.edge().to()).isOwn()).toList();
      long keyframes =
          map.nodes().stream().filter(it -> it.keyframe().map() == origin.map()).count();
      if (keyframes >= LEAST_KEYFRAMES
          && found.stream().map(flaw -> flaw.edge().to()).distinct().count()
              <= Math.max(2, HOPELESS * keyframes)) {
        flaws.addAll(found);
      }
    }
    return flaws;
  }

  /**
   * A loop that was false leaves the landmarks that were matched across it far from where they fit.
   */
  private boolean dropFalseLoops() {
    List<Edge> loops =
        map.edges().stream()
            .filter(edge -> edge.kind() == Edge.Kind.LOOP && map.node(edge.to()).isOwn())
            .filter(edge -> Misfit.between(map, edge.from(), edge.to()).share() > MOSTLY_WRONG)
            .toList();
    loops.forEach(loop -> new GraphCut(map).atLoop(loop));
    return !loops.isEmpty();
  }

  /** The flawed steps, in runs of those that follow each other. */
  private static List<List<Edge>> stretches(List<Flaw> flaws) {
    List<List<Edge>> stretches = new ArrayList<>();
    int last = -1;
    for (Edge step :
        flaws.stream()
            .map(Flaw::edge)
            .filter(edge -> edge.kind() == Edge.Kind.ODOMETRY)
            .sorted(Comparator.comparingInt(Edge::to))
            .toList()) {
      if (step.from() != last) {
        stretches.add(new ArrayList<>());
      }
      stretches.get(stretches.size() - 1).add(step);
      last = step.to();
    }
    return stretches;
  }

  private void redirect(List<Edge> stretch) {
    if (steps.redirect(stretch)) {
      stretch.forEach(step -> EdgeMeasurer.renewAround(map, step.to()));
      solveGraph();
    }
  }

  private void searchAgainOrDrop(int id) {
    if (!map.node(id).isOwn()) {
      return;
    }
    steps.settle(map.node(id));
    if (Misfit.around(map, id).share() > MOSTLY_WRONG) {
      new GraphCut(map).bypass(id);
    }
  }

  /** A run of breaks is cut at its two ends, and stays together. */
  private void cut(List<Edge> breaks) {
    for (Edge step : breaks) {
      boolean inside =
          breaks.stream().anyMatch(other -> other.to() == step.from())
              && breaks.stream().anyMatch(other -> other.from() == step.to());
      if (!inside && map.edge(step.from(), step.to()).isPresent()) {
        new GraphCut(map).atStep(step);
      }
    }
  }

  /** Lets go of the strain that what was removed had put on the rest. */
  private void solveGraph() {
    List<Sim3> poses = Sim3Graph.optimize(map.poses(), map.edges());
    map.nodes().forEach(node -> map.move(node.id(), poses.get(node.id())));
  }
}
