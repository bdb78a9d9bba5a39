package org.semidense.formats.output;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.formats.text.Numbers;

/** graph.dot: the keyframes pinned where they are, seen from above. Maps stand side by side. */
final class GraphDot {
  /** In points, of which Graphviz has 72 to the inch. */
  private static final double USUAL_STEP = 48;

  private static final double LARGEST_SIDE = 6000;

  private GraphDot() {}

  static void write(MapSnapshot map, Writer out) throws IOException {
    out.write(
        """
        digraph keyframes {
          graph [layout=nop, splines=line, outputorder=edgesfirst, size="30,30", pad=0.3];
          node [shape=circle, fixedsize=true, width=0.3, fontsize=9, fontname=Helvetica];
          node [style=filled, color="#1f4e79", fillcolor="#deebf7"];
          edge [arrowsize=0.4];
        """);
    double left = 0;
    for (int number : map.maps()) {
      left = writeNodes(MapPart.of(map, number).keyframes(), left, out) + 3 * USUAL_STEP;
    }
    for (Edge edge : map.edges()) {
      String kind = edge.kind().name().toLowerCase(Locale.ROOT);
      String look =
          switch (edge.kind()) {
            case ODOMETRY -> "color=\"#1f4e79\"";
            case NEIGHBOUR -> "color=\"#b0b0b0\", arrowhead=none";
            case LOOP -> "color=\"#d62728\", arrowhead=none, penwidth=2";
          };
      out.append("  ").append(Integer.toString(edge.from()));
      out.append(" -> ").append(Integer.toString(edge.to()));
      out.append(" [class=").append(kind).append(", ").append(look);
      out.append(", tooltip=\"").append(kind).append(", residual ");
      out.append(Numbers.fixed(map.residual(edge), 2)).append("\"];\n");
    }
    out.write("}\n");
  }

  /** Returns how far to the right the nodes reach. */
  private static double writeNodes(List<Keyframe> keyframes, double left, Writer out)
      throws IOException {
    Ground ground = Ground.of(keyframes);
    double[] x = new double[keyframes.size()];
    double[] y = new double[x.length];
    double[] steps = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      Vec3 place = keyframes.get(i).worldFromKeyframe().translation();
      x[i] = place.dot(ground.right());
      y[i] = place.dot(ground.ahead());
      steps[i] = i == 0 ? 0 : Math.hypot(x[i] - x[i - 1], y[i] - y[i - 1]);
    }
    Range across = Range.of(x, 0);
    Range along = Range.of(y, 0);
    double side = Math.max(1e-12, Math.max(across.length(), along.length()));

    double zoom = Math.min(USUAL_STEP / Range.median(steps), LARGEST_SIDE / side);
    for (int i = 0; i < x.length; i++) {
      out.append("  ").append(Integer.toString(keyframes.get(i).id()));
      out.append(" [pos=\"").append(Numbers.fixed(left + zoom * (x[i] - across.low()), 1));
      out.append(',').append(Numbers.fixed(zoom * (y[i] - along.low()), 1));
      out.append("!\", tooltip=\"").append(Numbers.fixed(keyframes.get(i).timestamp(), 3));
      out.append(" s\"];\n");
    }
    return left + zoom * across.length();
  }
}
