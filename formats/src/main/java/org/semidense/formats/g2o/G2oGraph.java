package org.semidense.formats.g2o;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.semidense.core.graph.Constraint;
import org.semidense.core.graph.PoseGraph;
import org.semidense.core.lie.LieGroup;
import org.semidense.formats.text.Numbers;

/** The content of a g2o file. Vertices are in rising order of id, and edges hold their indices. */
public final class G2oGraph<G extends LieGroup<G>> {
  /** A vertex, whose pose is world-from-vertex. */
  record Vertex<G>(long id, G pose, double[] extras) {}

  private final Dialect<G> dialect;
  private final List<Vertex<G>> vertices;
  private final List<Constraint<G>> edges;
  private final BitSet fixed;

  G2oGraph(Dialect<G> dialect, List<Vertex<G>> vertices, List<Constraint<G>> edges, BitSet fixed) {
    this.dialect = dialect;
    this.vertices = vertices;
    this.edges = edges;
    this.fixed = fixed;
  }

  public List<G> poses() {
    return vertices.stream().map(Vertex::pose).toList();
  }

  public List<Constraint<G>> edges() {
    return edges;
  }

  /** What g2o calls chi2. */
  public double cost() {
    return new PoseGraph<>(dialect.model(), edges).cost(poses());
  }

  /** The same graph with the best poses. Without a FIX, the lowest id of each part stays. */
  public G2oGraph<G> optimized() {
    List<G> poses = new PoseGraph<>(dialect.model(), edges).optimize(poses(), fixed).poses();
    List<Vertex<G>> moved = new ArrayList<>();
    for (int i = 0; i < poses.size(); i++) {
      moved.add(new Vertex<>(vertices.get(i).id, poses.get(i), vertices.get(i).extras));
    }
    return new G2oGraph<>(dialect, moved, edges, fixed);
  }

  public void write(Writer out) throws IOException {
    for (int i = 0; i < vertices.size(); i++) {
      Vertex<G> vertex = vertices.get(i);
      out.append(dialect.vertexTag()).append(' ').append(id(i));
      out.append(Numbers.spaced(dialect.encode(vertex.pose)));
      out.append(Numbers.spaced(vertex.extras)).append('\n');
      if (fixed.get(i)) {
        out.append("FIX ").append(id(i)).append('\n');
      }
    }
    int side = dialect.model().dimension();
    for (Constraint<G> edge : edges) {
      out.append(dialect.edgeTag()).append(' ').append(id(edge.from()));
      out.append(' ').append(id(edge.to()));
      out.append(Numbers.spaced(dialect.encode(edge.measurement())));
      for (int row = 0; row < side; row++) {
        for (int column = row; column < side; column++) {
          int at = dialect.component(row) * side + dialect.component(column);
          out.append(' ').append(Numbers.exact(edge.information()[at]));
        }
      }
      out.append('\n');
    }
  }

  private String id(int index) {
    return Long.toString(vertices.get(index).id);
  }
}
