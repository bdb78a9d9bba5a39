package org.semidense.formats.g2o;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.semidense.core.graph.Constraint;
import org.semidense.core.lie.LieGroup;
import org.semidense.formats.BadInputException;
import org.semidense.formats.text.TextFile;

/**
 * Collects the vertices and edges of one group, in any order, and checks that they fit together.
 */
final class GraphBuilder<G extends LieGroup<G>> {
  /** Rounding to six digits can leave a singular information this far below zero. */
  private static final double ROUNDING = 1e-4;

  private record Pending<G>(int line, long from, long to, G measurement, double[] information) {}

  private final Dialect<G> dialect;
  private final Map<Long, G2oGraph.Vertex<G>> vertices = new TreeMap<>();
  private final List<Pending<G>> edges = new ArrayList<>();
  private String file = "";

  GraphBuilder(Dialect<G> dialect) {
    this.dialect = dialect;
  }

  void add(Line line) {
    file = line.file();
    if (line.tag().equals(dialect.vertexTag())) {
      addVertex(line);
    } else if (line.tag().equals(dialect.edgeTag())) {
      addEdge(line);
    } else {
      throw line.error("the file mixes SE3 and Sim3. Keep to one of them.");
    }
  }

  G2oGraph<G> build(List<Line> fixes) {
    long[] ids = vertices.keySet().stream().mapToLong(Long::longValue).toArray();
    List<Constraint<G>> constraints = new ArrayList<>();
    for (Pending<G> edge : edges) {
      int from = index(ids, edge.from, edge.line);
      int to = index(ids, edge.to, edge.line);
      constraints.add(new Constraint<>(from, to, edge.measurement, edge.information, false));
    }
    BitSet fixed = new BitSet();
    for (Line fix : fixes) {
      for (int cell = 1; cell < fix.cells().size(); cell++) {
        fixed.set(index(ids, fix.id(cell), fix.number()));
      }
    }
    G2oGraph<G> graph = new G2oGraph<>(dialect, List.copyOf(vertices.values()), constraints, fixed);
    if (!Double.isFinite(graph.cost())) {
      throw new BadInputException(
          file
              + " has edges so far from their vertices that the cost overflows. Check the scales.");
    }
    return graph;
  }

  private void addVertex(Line line) {
    line.requireValues(1 + Dialect.POSE_NUMBERS + dialect.vertexExtras());
    long id = line.id(1);
    G pose = pose(line, 2);
    double[] extras = line.numbers(2 + Dialect.POSE_NUMBERS, dialect.vertexExtras());
    if (vertices.put(id, new G2oGraph.Vertex<>(id, pose, extras)) != null) {
      throw line.error("vertex " + id + " is there already. Remove one of the two.");
    }
  }

  private void addEdge(Line line) {
    int side = dialect.model().dimension();
    int triangle = side * (side + 1) / 2;
    line.requireValues(2 + Dialect.POSE_NUMBERS + triangle);
    if (line.id(1) == line.id(2)) {
      throw line.error("the edge joins vertex " + line.id(1) + " to itself. Remove the line.");
    }
    G measurement = pose(line, 3);
    double[] upper = line.numbers(3 + Dialect.POSE_NUMBERS, triangle);
    DMatrixRMaj information = new DMatrixRMaj(side, side);
    int next = 0;
    for (int row = 0; row < side; row++) {
      for (int column = row; column < side; column++) {
        information.set(dialect.component(row), dialect.component(column), upper[next]);
        information.set(dialect.component(column), dialect.component(row), upper[next++]);
      }
    }
    if (!isSemidefinite(information.copy())) {
      throw line.error(
          "the information matrix is not positive semidefinite, so the cost has no minimum."
              + " Give its upper triangle, row by row.");
    }
    edges.add(new Pending<>(line.number(), line.id(1), line.id(2), measurement, information.data));
  }

  private static boolean isSemidefinite(DMatrixRMaj scratch) {
    for (int i = 0; i < scratch.numRows; i++) {
      scratch.add(i, i, ROUNDING * scratch.get(i, i) + 1e-30);
    }
    return MatrixFeatures_DDRM.isPositiveDefinite(scratch);
  }

  private G pose(Line line, int firstCell) {
    try {
      return dialect.decode(line.numbers(firstCell, Dialect.POSE_NUMBERS));
    } catch (IllegalArgumentException e) {
      throw line.error(String.valueOf(e.getMessage()));
    }
  }

  private int index(long[] ids, long id, int line) {
    int index = Arrays.binarySearch(ids, id);
    if (index < 0) {
      throw TextFile.error(
          file, line, "the file has no vertex " + id + ". Add it, or remove the line.");
    }
    return index;
  }
}
