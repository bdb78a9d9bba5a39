package org.semidense.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.semidense.app.desktop.Desktop;
import org.semidense.trajectory.evaluation.Alignment;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code semidense view}. */
@Command(
    name = "view",
    description = "Open a saved map or trajectories in the window.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  semidense view walk/map.semidense",
      "  semidense view walk groundtruth.txt",
      "  semidense view groundtruth.txt walk/trajectory.txt"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ViewCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description =
          "A map.semidense or its folder, and perhaps its true trajectory. Or trajectories, which are aligned with the first. With none, the window opens empty.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--align",
      paramLabel = "sim3|se3|none",
      description =
          "Fit trajectories to the first with a scale (the default), without, or not at all.")
  private Alignment alignment = Alignment.SIM3;

  @Override
  public Integer call() {
    return Desktop.view(files, alignment, new HeadlessRun(spec.commandLine(), false));
  }
}
