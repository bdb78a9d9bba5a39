package org.semidense.app.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.semidense.app.demo.DemoSettings;
import org.semidense.app.demo.DemoSource;
import org.semidense.app.demo.GreyVideo;
import org.semidense.formats.calibration.RosCameraInfo;
import org.semidense.formats.output.AtomicFiles;
import org.semidense.formats.output.SafeWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * For the launchers alone. Maps a tiny video, with and without its calibration, which unpacks the
 * native libraries and loads the classes that a run needs, so that the JVM can archive them as it
 * exits.
 */
@Command(name = "rehearse", hidden = true)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RehearseCommand implements Callable<Integer> {
  private static final int RATE = 15;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SCRATCH_FOLDER")
  private Path folder;

  @Override
  public Integer call() {
    AtomicFiles.prepareFolder(folder);
    DemoSettings demo =
        DemoSettings.defaults().withSize(320, 240).withRate(RATE).withFrames(4 * RATE);
    Path video = folder.resolve("video.y4m");
    Path camera = folder.resolve("camera.yaml");
    SafeWriter writer = Outputs.writer(spec);
    writer.write(video, out -> GreyVideo.write(new DemoSource(demo), RATE, out));
    writer.write(camera, AtomicFiles.text(RosCameraInfo.format(demo.camera())));
    PrintWriter err = spec.commandLine().getErr();
    String[] run = {"run", video.toString(), "--headless", "--out", folder.toString()};
    String[] calibrated = Arrays.copyOf(run, run.length + 1);
    calibrated[run.length] = "--calib=" + camera;
    return Math.max(Main.execute(err, err, run), Main.execute(err, err, calibrated));
  }
}
