package org.semidense.formats.g2o;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.graph.Constraint;
import org.semidense.core.lie.LieGroup;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;

/** A map's keyframe graph in g2o's terms. */
public final class KeyframeGraphs {
  private KeyframeGraphs() {}

  /** The graph exactly: g2o's cost of it is the sum of the edges' residuals. */
  public static G2oGraph<Sim3> similarities(MapSnapshot map) {
    List<G2oGraph.Vertex<Sim3>> vertices = new ArrayList<>();
    for (Keyframe keyframe : map.keyframes()) {
      Pinhole camera = keyframe.camera();
      double[] intrinsics = {camera.fx(), camera.fy(), camera.cx(), camera.cy()};
      vertices.add(new G2oGraph.Vertex<>(keyframe.id(), keyframe.worldFromKeyframe(), intrinsics));
    }
    List<Constraint<Sim3>> edges = new ArrayList<>();
    for (Edge edge : map.edges()) {
      edges.add(constraint(map, edge, edge.measurement(), edge.information()));
    }
    return new G2oGraph<>(new Sim3Dialect(), vertices, edges, new BitSet());
  }

  /** The graph in the world's units, with each keyframe's scale held as it is. */
  public static G2oGraph<SE3> rigid(MapSnapshot map) {
    List<G2oGraph.Vertex<SE3>> vertices = new ArrayList<>();
    for (Keyframe keyframe : map.keyframes()) {
      SE3 pose = keyframe.worldFromKeyframe().rigid();
      vertices.add(new G2oGraph.Vertex<>(keyframe.id(), pose, new double[0]));
    }
    List<Constraint<SE3>> edges = new ArrayList<>();
    for (Edge edge : map.edges()) {
      double fromScale = map.keyframe(edge.from()).worldFromKeyframe().scale();
      double toScale = fromScale * edge.measurement().scale();
      // Our error is in the units of "to" and in radians, and a quaternion holds half the angle.
      double[] oursPerTheirs = {1 / toScale, 2};
      double[] information = new double[36];
      for (int row = 0; row < 6; row++) {
        for (int column = 0; column < 6; column++) {
          double factor = oursPerTheirs[row / 3] * oursPerTheirs[column / 3];
          information[6 * row + column] = factor * edge.information()[7 * row + column];
        }
      }
      SE3 measurement = edge.measurement().rigid().rescaled(fromScale);
      edges.add(constraint(map, edge, measurement, information));
    }
    return new G2oGraph<>(new Se3Dialect(), vertices, edges, new BitSet());
  }

  /** A constraint holds places, which differ from ids once a keyframe has been removed. */
  private static <G extends LieGroup<G>> Constraint<G> constraint(
      MapSnapshot map, Edge edge, G measurement, double[] information) {
    return new Constraint<>(
        map.indexOf(edge.from()), map.indexOf(edge.to()), measurement, information, false);
  }
}
