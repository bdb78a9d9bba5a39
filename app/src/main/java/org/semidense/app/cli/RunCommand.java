package org.semidense.app.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.semidense.app.desktop.Desktop;
import org.semidense.app.eval.RunTruth;
import org.semidense.app.run.CameraChoice;
import org.semidense.app.run.RunOptions;
import org.semidense.engine.pipeline.PipelineSettings;
import org.semidense.formats.BadInputException;
import org.semidense.formats.output.Results;
import org.semidense.formats.text.Decimals;
import org.semidense.viewer.NoWindowException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code semidense run}. */
@Command(
    name = "run",
    description = "Map a video, a ROS bag, a folder of images, a webcam, a stream or the demo.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  semidense run holiday.mov",
      "  semidense run walk.mp4 --calib camera.yaml --headless --out walk",
      "  semidense run GX010042.MP4 GX020042.MP4",
      "  semidense run robot.bag --topic /left/image_raw",
      "  semidense run frames/ --fov 70 --rate 15",
      "  semidense run webcam:0 --size 1280x720 --record desk.mp4",
      "  semidense run upstairs.mp4 --map walk/map.semidense --out house"
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RunCommand implements Callable<Integer> {

  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "INPUT",
      description =
          "A video, a ROS bag, an image or data-set folder, webcam:N, a stream's URL, or demo.")
  private String input;

  @Parameters(
      index = "1..*",
      paramLabel = "PART",
      description = "The videos or bags in which the same recording goes on, in order.")
  private List<Path> laterParts = List.of();

  @Option(
      names = "--calib",
      paramLabel = "FILE",
      description = "The camera's calibration. With neither this nor --fov, it is estimated.")
  private @Nullable Path calibration;

  @Option(
      names = "--fov",
      paramLabel = "DEGREES",
      description = "The field of view across the upright image.")
  private @Nullable Double fieldOfView;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where the results go. By default a new folder, semidense-out.")
  private @Nullable Path out;

  @Option(names = "--headless", description = "Open no window.")
  private boolean headless;

  @Option(
      names = "--strict",
      description = "End with status 4 if the verdict on the map is not good.")
  private boolean strict;

  @Option(names = "--map", paramLabel = "FILE", description = "Continue this saved map.")
  private @Nullable Path map;

  @Option(names = "--no-loops", description = "Do not look for places that were mapped before.")
  private boolean noLoops;

  /** For bench, whose own --no-calib must also pass over a camera.yaml among the frames. */
  @Option(names = "--no-calib", hidden = true)
  private boolean noCalibration;

  /** For measuring what the refinement is worth. */
  @Option(names = "--no-refine", hidden = true)
  private boolean noRefine;

  @Option(
      names = "--readout",
      paramLabel = "auto|SECONDS",
      description =
          "A rolling shutter's time from its first row to its last: 0 for a global shutter. By default it is estimated.")
  private String readout = "auto";

  @Option(
      names = "--dump-graphs",
      description = "Write the graph at every keyframe, into DIR/graphs.")
  private boolean dumpGraphs;

  @Mixin private ImuFlags imu;

  @Option(
      names = "--truth",
      paramLabel = "FILE",
      description = "Score the path against this trajectory as the run ends.")
  private @Nullable Path truth;

  @Mixin private SourceFlags source;

  @Override
  public Integer call() throws InterruptedException {
    PrintWriter err = spec.commandLine().getErr();
    RunTruth known = truth == null ? null : RunTruth.read(truth, input, err::println);
    RunOptions options = options(known);
    HeadlessRun terminal = new HeadlessRun(spec.commandLine(), strict);
    if (!headless && !Desktop.isDisplayAvailable()) {
      err.println("There is no display, so the run is headless.");
    } else if (!headless) {
      try {
        return Desktop.run(options, known, terminal);
      } catch (NoWindowException e) {
        err.println("The window cannot open: " + e.getMessage() + ". The run is headless.");
      }
    }
    return terminal.run(options);
  }

  private RunOptions options(@Nullable RunTruth known) {
    return new RunOptions(
        input,
        source.options(laterParts),
        new CameraChoice(
            calibration,
            fieldOfView == null ? OptionalDouble.empty() : OptionalDouble.of(fieldOfView),
            !noCalibration),
        new RunOptions.Mapping(map, !noLoops, !noRefine, readoutSeconds(), imu.options()),
        new RunOptions.Output(out, dumpGraphs, truth),
        known == null ? List.of() : List.of(results -> scored(results, known)));
  }

  private static Results scored(Results results, RunTruth known) {
    return results.plusRemark(String.join("\n", known.remarks(results.trajectory())));
  }

  private OptionalDouble readoutSeconds() {
    if (readout.equals("auto")) {
      return OptionalDouble.empty();
    }
    double seconds = Decimals.parse(readout);
    if (!(seconds >= 0 && seconds <= PipelineSettings.LONGEST_READOUT_SECONDS)) {
      throw new BadInputException(
          "--readout is "
              + readout
              + ". Give auto, or seconds from 0 to "
              + PipelineSettings.LONGEST_READOUT_SECONDS
              + ", such as 0.03.");
    }
    return OptionalDouble.of(seconds);
  }
}
