package org.semidense.formats.g2o;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.semidense.formats.BadInputException;
import org.semidense.formats.text.Decimals;
import org.semidense.formats.text.TextFile;

/** Reads g2o files of SE3 or of Sim3 poses. Every fault is a BadInputException. */
public final class G2oReader {
  private static final List<Dialect<?>> DIALECTS = List.of(new Se3Dialect(), new Sim3Dialect());
  private static final Pattern TAG = Pattern.compile("(VERTEX|EDGE|PARAMS)_\\S*|FIX");

  private final String name;
  private final DecimalMark mark = new DecimalMark();
  private final List<Line> fixes = new ArrayList<>();
  private @Nullable GraphBuilder<?> builder;

  private G2oReader(String name) {
    this.name = name;
  }

  public static G2oGraph<?> read(Path file) {
    G2oReader reader = new G2oReader(file.toString());
    TextFile.forEachLine(file, reader::accept);
    return reader.finish();
  }

  /** Reads a stream, which messages call {@code name}. */
  public static G2oGraph<?> read(String name, InputStream in) {
    G2oReader reader = new G2oReader(name);
    TextFile.forEachLine(name, in, reader::accept);
    return reader.finish();
  }

  private void accept(int number, String text) {
    Line line = Line.of(name, number, text, mark);
    if (line.cells().isEmpty() || (builder == null && isTitle(line))) {
      return;
    }
    if (line.tag().equals("FIX")) {
      fixes.add(line);
      return;
    }
    for (Dialect<?> dialect : DIALECTS) {
      if (line.tag().equals(dialect.vertexTag()) || line.tag().equals(dialect.edgeTag())) {
        builder = builder == null ? new GraphBuilder<>(dialect) : builder;
        builder.add(line);
        return;
      }
    }
    throw line.error(
        TextFile.quote(line.cells().get(0))
            + " is not a tag that can be optimised. Those are VERTEX_SE3:QUAT, EDGE_SE3:QUAT,"
            + " VERTEX_SIM3:EXPMAP, EDGE_SIM3:EXPMAP and FIX.");
  }

  /** A first record with a mistyped tag must not pass for a title, or it would vanish. */
  private static boolean isTitle(Line line) {
    long numbers = line.cells().stream().filter(Decimals::isNumber).count();
    return !TAG.matcher(line.tag()).matches() && 2 * numbers <= line.cells().size();
  }

  private G2oGraph<?> finish() {
    if (builder == null) {
      throw new BadInputException(
          name + " holds no pose graph. Name a g2o file with SE3 or Sim3 vertices and edges.");
    }
    return builder.build(fixes);
  }
}
