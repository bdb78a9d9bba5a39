package org.semidense.app.cli;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semidense.app.chessboard.Board;
import org.semidense.app.chessboard.BoardCalibration;
import org.semidense.app.chessboard.BoardFit;
import org.semidense.app.run.ExitStatus;
import org.semidense.app.run.Interruption;
import org.semidense.core.camera.Pinhole;
import org.semidense.formats.calibration.RosCameraInfo;
import org.semidense.formats.output.AtomicFiles;
import org.semidense.formats.output.SafeWriter;
import org.semidense.media.FrameSource;
import org.semidense.media.SourceOptions;
import org.semidense.media.Sources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code semidense calibrate}. */
@Command(
    name = "calibrate",
    description = "Calibrate a camera from views of a chessboard.",
    sortOptions = false,
    footerHeading = "%nExample:%n",
    footer = "  semidense calibrate board.mp4 --board 9x6 --square 0.025 -o camera.yaml")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CalibrateCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "INPUT", description = "A video, a folder of images, or webcam:N.")
  private String input;

  @Option(
      names = "--board",
      required = true,
      paramLabel = "COLUMNSxROWS",
      description = "The inner corners, where four squares meet, as 9x6.")
  private String size;

  @Option(
      names = "--square",
      paramLabel = "METRES",
      description = "The side of a square (0.025). The camera does not depend on it.")
  private double square = 0.025;

  @Option(
      names = {"-o", "--out"},
      paramLabel = "FILE",
      description = "Where to write the calibration, as ROS camera_info (camera.yaml).")
  private Path file = Path.of("camera.yaml");

  @Option(
      names = "--size",
      paramLabel = "WxH",
      description = "The size to ask of a webcam, as 1280x720.")
  private @Nullable String webcamSize;

  @Override
  public Integer call() {
    Board board = Board.parse(size, square);
    SafeWriter writer = Outputs.writer(spec, inputFiles());
    writer.check(file);
    SourceOptions defaults = SourceOptions.defaults();
    SourceOptions options = webcamSize == null ? defaults : defaults.withWebcamSize(webcamSize);
    Consumer<String> notes = this::note;
    AtomicBoolean stopped = new AtomicBoolean();
    Interruption interruption = new Interruption(() -> stopped.set(true));
    try (interruption;
        FrameSource source = Sources.open(input, options, notes)) {
      BoardFit fit = new BoardCalibration(source, board, notes).run(stopped::get);
      writer.write(file, AtomicFiles.text(RosCameraInfo.format(fit.camera())));
      print(fit, spec.commandLine().getOut());
    }
    return ExitStatus.DONE;
  }

  /** The video, or the folder's files but for an earlier calibration. */
  private Path[] inputFiles() {
    File named = new File(input);
    return Stream.of(Objects.requireNonNullElse(named.listFiles(), new File[] {named}))
        .filter(each -> each.isFile() && !each.getName().matches(".*\\.ya?ml"))
        .map(File::toPath)
        .toArray(Path[]::new);
  }

  /** Stamps do not matter here, and this command has no --rate to mend them with. */
  private void note(String text) {
    if (!text.contains("--rate")) {
      spec.commandLine().getErr().println(text);
    }
  }

  private void print(BoardFit fit, PrintWriter out) {
    Pinhole p = fit.camera().pinhole();
    out.println("Views    " + fit.viewErrors().size());
    out.printf(
        Locale.ROOT,
        "Error    %.3f pixels RMS, and %.3f in the worst view%n",
        fit.error(),
        Collections.max(fit.viewErrors()));
    out.printf(Locale.ROOT, "Focal    fx %.2f  fy %.2f pixels%n", p.fx(), p.fy());
    out.printf(Locale.ROOT, "Centre   cx %.2f  cy %.2f%n", p.cx(), p.cy());
    out.println("Written  " + file);
    out.flush();
  }
}
