package org.semidense.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.semidense.app.bench.Bench;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code semidense bench}. */
@Command(
    name = "bench",
    description = "Map a folder of sequences, and tabulate accuracy, time and memory.",
    sortOptions = false,
    customSynopsis = "semidense bench [OPTIONS] FOLDER [-- FLAG...]",
    footerHeading = "%nExamples:%n",
    footer = {
      "  semidense bench sequences",
      "  semidense bench sequences --only desk,street -- --no-loops",
      "  semidense bench sequences -- --imu {folder}/imu.csv",
      "  semidense bench sequences --peer './other.sh {name} {out}'"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class BenchCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "FOLDER",
      description =
          "Has a folder for each sequence, with video.* or frames, and perhaps camera.yaml and groundtruth.txt.")
  private Path folder;

  @Parameters(
      index = "1..*",
      paramLabel = "FLAG",
      description =
          "Passed on to run. {name}, {folder} and {out} stand for a sequence's name, its folder and its results' folder.")
  private List<String> flags = new ArrayList<>();

  @Option(names = "--only", paramLabel = "NAME", split = ",", description = "Map just these.")
  private List<String> only = new ArrayList<>();

  @Option(names = "--no-calib", description = "Leave out each camera.yaml.")
  private boolean noCalibration;

  @Option(
      names = "--peer",
      paramLabel = "COMMAND",
      description =
          "Time this command line too, on each sequence, with {name}, {folder} and {out} filled in. If it writes {out}/trajectory.txt, that is scored.")
  private String peer = "";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the results and logs go. By default semidense-out-bench.")
  private Path results = Path.of("semidense-out-bench");

  @Override
  public Integer call() throws IOException, InterruptedException {
    PrintWriter err = spec.commandLine().getErr();
    return new Bench(folder, only, !noCalibration, flags, peer, results.toAbsolutePath())
        .run(spec.commandLine().getOut(), err::println);
  }
}
