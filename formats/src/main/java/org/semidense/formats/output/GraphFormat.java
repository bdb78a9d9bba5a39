package org.semidense.formats.output;

import java.io.IOException;
import java.io.Writer;
import org.semidense.core.map.MapSnapshot;
import org.semidense.formats.BadInputException;
import org.semidense.formats.g2o.KeyframeGraphs;

/** The forms in which the keyframe graph is written. */
public enum GraphFormat {
  JSON("json", ".json"),
  G2O("g2o", ".g2o"),
  G2O_SE3("g2o-se3", "-se3.g2o"),
  DOT("dot", ".dot");

  private final String label;
  private final String ending;

  GraphFormat(String label, String ending) {
    this.label = label;
    this.ending = ending;
  }

  /** The format that the command line calls {@code label}. */
  public static GraphFormat named(String label) {
    for (GraphFormat format : values()) {
      if (format.label.equalsIgnoreCase(label)) {
        return format;
      }
    }
    throw new BadInputException(
        "There is no graph format " + label + ". Choose json, g2o, g2o-se3 or dot.");
  }

  /** The file's name for a stem such as "graph". */
  public String fileName(String stem) {
    return stem + ending;
  }

  public void write(MapSnapshot map, Writer out) throws IOException {
    switch (this) {
      case JSON -> GraphJson.write(map, out);
      case G2O -> KeyframeGraphs.similarities(map).write(out);
      case G2O_SE3 -> KeyframeGraphs.rigid(map).write(out);
      case DOT -> GraphDot.write(map, out);
    }
  }

  /** What the command line calls it. */
  @Override
  public String toString() {
    return label;
  }
}
