package org.semidense.core.graph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Edge;

/** Optimises the keyframe graph. */
public final class Sim3Graph {
  private Sim3Graph() {}

  /**
   * The poses that fit the edges best, with a robust kernel on loops. In each connected part the
   * lowest id stays fixed, and keyframes without edges stay as they are.
   *
   * @param poses worldFromKeyframe, indexed by id
   */
  public static List<Sim3> optimize(List<Sim3> poses, List<Edge> edges) {
    // A true loop starts with a residual that the kernel would switch off, so that comes second.
    List<Sim3> closed = solve(poses, edges, false);
    boolean hasLoops = edges.stream().anyMatch(edge -> edge.kind() == Edge.Kind.LOOP);
    return hasLoops ? solve(closed, edges, true) : closed;
  }

  /** With {@code robustLoops}, loop edges get a Cauchy kernel. */
  static List<Sim3> solve(List<Sim3> poses, List<Edge> edges, boolean robustLoops) {
    List<Constraint<Sim3>> constraints = new ArrayList<>(edges.size());
    for (Edge edge : edges) {
      boolean robust = robustLoops && edge.kind() == Edge.Kind.LOOP;
      constraints.add(
          new Constraint<>(edge.from(), edge.to(), edge.measurement(), edge.information(), robust));
    }
    PoseGraph<Sim3> graph = new PoseGraph<>(new Sim3LogError(), constraints);
    return List.copyOf(graph.optimize(poses, new BitSet()).poses());
  }
}
