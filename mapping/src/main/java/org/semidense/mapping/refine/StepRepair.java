package org.semidense.mapping.refine;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.semidense.core.geometry.RayPair;
import org.semidense.core.geometry.Robust;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Observations;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/**
 * Takes a keyframe out of a false minimum. Before a wall, or with little parallax, a turn can stand
 * in for a step. The depths then bend to suit, every later frame agrees with them, and no
 * adjustment finds the way out. The corners that the keyframe shares with its parent still know
 * better.
 */
public final class StepRepair {
  /** The share of outliers among the corners. A right map has a tenth or two. */
  private static final double POOR_FIT = 0.3;

  private static final double CLEARLY_MORE = 1.05;

  private static final int LEAST_DEPTHS = 6;

  /** The greatest variance of an inverse depth that gives the length of a step. */
  private static final double KNOWN_VARIANCE = 0.003;

  private final MapState map;
  private final Linker linker;
  private final Refiner refiner;

  public StepRepair(MapState map, Linker linker, Refiner refiner) {
    this.map = map;
    this.linker = linker;
    this.refiner = refiner;
  }

  /** Searches widely around a finished keyframe, and adjusts until that has converged. */
  public void settle(Node node) {
    // The first adjustment brings landmarks within reach that the first search missed.
    for (int round = 0; round < 2; round++) {
      linker.relink(node);
      refiner.settleAround(node);
    }
  }

  /**
   * Tries other motions for the newest keyframe: the one that its corners prefer, or where third
   * views contradict it, those that two views cannot tell from it.
   */
  public void mend(int parent, Node node) {
    SharedCorners corners = new SharedCorners(map, parent, node.id());
    List<SE3> motions =
        corners
            .betterMotion()
            .map(List::of)
            .orElseGet(
                () ->
                    Misfit.around(map, node.id()).share() > POOR_FIT
                        ? corners.rivalMotions()
                        : List.of());
    for (SE3 motion : motions.subList(0, Math.min(2, motions.size()))) {
      if (tryStep(parent, node, motion)) {
        settle(node);
        return;
      }
    }
  }

  /**
   * Gives each of a stretch's steps the motion that its own corners prefer, and takes all later
   * keyframes along. That is kept if clearly more corners fit once the whole map is adjusted.
   *
   * @param stretch steps of the camera, in their order
   * @return whether the map changed. Its loops then have to be closed again
   */
  public boolean redirect(List<Edge> stretch) {
    Runnable undo = map.checkpoint();
    List<Integer> ids = stretch.stream().map(Edge::to).toList();
    int before = inliersAround(ids);
    boolean moved = false;
    for (Edge step : stretch) {
      Optional<SE3> motion = new SharedCorners(map, step.from(), step.to()).otherMotion();
      motion.ifPresent(other -> hang(step, other));
      moved |= motion.isPresent();
    }
    if (moved) {
      for (int round = 0; round < 2; round++) {
        Triangulation.redo(
            map, ids.stream().flatMap(id -> map.around(id, 1).stream()).distinct().toList());
        refiner.adjustByCorners(6);
      }
      if (inliersAround(ids) > CLEARLY_MORE * before) {
        return true;
      }
      undo.run();
    }
    return false;
  }

  private int inliersAround(List<Integer> ids) {
    return ids.stream().mapToInt(id -> Misfit.around(map, id).inliers()).sum();
  }

  /** Moves a step's end, and all that was made from it, so that the step has this toFromFrom. */
  private void hang(Edge step, SE3 motion) {
    Node node = map.node(step.to());
    Sim3 newFromOld = poseAfter(step.from(), node, motion).times(node.pose().inverse());
    Set<Integer> later = new TreeSet<>(Set.of(step.to()));
    for (Edge edge : map.edges().stream().sorted(Comparator.comparingInt(Edge::to)).toList()) {
      if (edge.kind() == Edge.Kind.ODOMETRY && later.contains(edge.from())) {
        later.add(edge.to());
      }
    }
    later.forEach(id -> map.move(id, newFromOld.times(map.node(id).pose())));
  }

  private Sim3 poseAfter(int parent, Node node, SE3 motion) {
    return map.node(parent)
        .pose()
        .times(motion.rescaled(length(map.node(parent), node, motion)).inverse())
        .times(Sim3.scaling(map.relative(parent, node.id()).scale()));
  }

  /**
   * Keeps the motion, nodeFromParent, if clearly more corners fit after an adjustment from there.
   */
  private boolean tryStep(int parent, Node node, SE3 motion) {
    Runnable undo = map.checkpoint();
    int before = Misfit.around(map, node.id()).inliers();
    if (!node.isFinished()) {
      map.finish(node.id(), node.keyframe().depth());
    }
    map.move(node.id(), poseAfter(parent, node, motion));
    Triangulation.redo(map, map.around(node.id(), 1));
    refiner.settleAround(node);
    Triangulation.redo(map, map.around(node.id(), 1));
    int after = Misfit.around(map, node.id()).inliers();
    boolean better = after > CLEARLY_MORE * before;
    if (!better) {
      undo.run();
    }
    return better;
  }

  /**
   * How long a step of this direction is in the parent's unit, by the depths that others gave it.
   */
  private double length(Node parent, Node node, SE3 unitStep) {
    DepthEvidence evidence = new DepthEvidence(BundleState.of(map), parent);
    DepthEvidence.Depths others = evidence.without(node.id());
    Observations observations = parent.observationsIn(node.id());
    DoubleStream.Builder lengths = DoubleStream.builder();
    for (int i = 0; i < observations.size(); i++) {
      int landmark = observations.landmarks()[i];
      double known = parent.landmarks().inverseDepths()[landmark] + others.changes()[landmark];
      if (observations.isCorner(i)
          && others.variances()[landmark] < KNOWN_VARIANCE
          && known > 0.2) {
        Vec3 ray = new Vec3(evidence.rays[2 * landmark], evidence.rays[2 * landmark + 1], 1);
        float[] values = observations.values();
        Vec3 seen =
            node.keyframe()
                .camera()
                .ray(values[i * Observations.STRIDE], values[i * Observations.STRIDE + 1]);
        lengths.add(new RayPair(ray, seen).inverseDepth(unitStep) / known);
      }
    }
    double[] all = lengths.build().filter(length -> length > 0).toArray();
    return all.length >= LEAST_DEPTHS
        ? Robust.median(all)
        : map.relative(parent.id(), node.id()).translation().norm();
  }
}
