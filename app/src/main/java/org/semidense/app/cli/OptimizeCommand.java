package org.semidense.app.cli;

import java.nio.file.Path;
import java.util.Locale;
import org.semidense.formats.g2o.G2oGraph;
import org.semidense.formats.g2o.G2oReader;
import org.semidense.formats.output.AtomicFiles;
import org.semidense.formats.output.SafeWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code semidense optimize}. */
@Command(
    name = "optimize",
    description = {
      "Optimise a g2o pose graph of SE3 or Sim3 poses.",
      "Prints g2o's own cost (chi2) before and after. Vertices named by FIX stay where they are,"
          + " or else the lowest id of each connected part."
    },
    footerHeading = "%nExample:%n",
    footer = "  semidense optimize walk/graph.g2o -o optimised.g2o")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class OptimizeCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "IN.g2o", description = "The graph.")
  private Path input;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "OUT.g2o",
      required = true,
      description = "Where to write the graph with its new poses.")
  private Path output;

  @Override
  public void run() {
    SafeWriter writer = Outputs.writer(spec, input);
    writer.check(output);
    G2oGraph<?> before = G2oReader.read(input);
    G2oGraph<?> after = before.optimized();
    writer.write(output, AtomicFiles.text(after::write));
    spec.commandLine()
        .getOut()
        .format(
            Locale.ROOT,
            "%d vertices, %d edges%ncost before: %.9g%ncost after:  %.9g%n",
            before.poses().size(),
            before.edges().size(),
            before.cost(),
            after.cost())
        .flush();
  }
}
