package org.semidense.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.semidense.app.run.ExitStatus;
import org.semidense.formats.mapfile.MapFile;
import org.semidense.formats.output.GraphFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code semidense graph}. */
@Command(
    name = "graph",
    description = "Print a saved map's keyframe graph.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  semidense graph walk/map.semidense > graph.json",
      "  semidense graph walk --format dot | dot -Tsvg > graph.svg"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class GraphCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "MAP", description = "A map.semidense, or the folder that holds it.")
  private Path map;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      defaultValue = "json",
      description = "json (the default), g2o (Sim3), g2o-se3 (for GTSAM and most viewers) or dot.")
  private String format;

  @Override
  public Integer call() throws IOException {
    GraphFormat chosen = GraphFormat.named(format);
    PrintWriter out = spec.commandLine().getOut();
    chosen.write(MapFile.read(map).map(), out);
    Outputs.finish(out);
    return ExitStatus.DONE;
  }
}
