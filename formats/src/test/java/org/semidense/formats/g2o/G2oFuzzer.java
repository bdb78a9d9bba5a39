package org.semidense.formats.g2o;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Writer;
import org.semidense.formats.BadInputException;

/** A Jazzer target: any bytes are refused with a message, or give a graph that can be optimised. */
public final class G2oFuzzer {
  private G2oFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    G2oGraph<?> graph;
    try {
      graph = G2oReader.read("in.g2o", new ByteArrayInputStream(bytes));
    } catch (BadInputException refused) {
      return;
    }
    G2oGraph<?> optimized = graph.optimized();
    if (!(Double.isFinite(optimized.cost()) && optimized.cost() <= graph.cost())) {
      throw new AssertionError("The cost went from " + graph.cost() + " to " + optimized.cost());
    }
    optimized.write(Writer.nullWriter());
  }
}
