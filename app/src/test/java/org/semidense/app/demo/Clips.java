package org.semidense.app.demo;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.semidense.core.image.InputFrame;
import org.semidense.formats.calibration.RosCameraInfo;
import org.semidense.formats.output.TumFiles;
import org.semidense.trajectory.evaluation.Alignment;
import org.semidense.trajectory.evaluation.PosePairs;
import org.semidense.trajectory.evaluation.Trajectory;

/** Small videos of the demo, for tests from end to end. */
public final class Clips {
  public static final int RATE = 15;
  public static final int FRAMES = 4 * RATE;
  public static final DemoSettings WALK =
      DemoSettings.defaults().withSize(320, 240).withRate(RATE).withFrames(FRAMES);

  private static final List<InputFrame> RENDERED = new ArrayList<>();

  private Clips() {}

  /** Rendered once. */
  public static synchronized List<InputFrame> frames() {
    if (RENDERED.isEmpty()) {
      Stream.generate(new DemoSource(WALK)::next).limit(FRAMES).forEach(RENDERED::add);
    }
    return RENDERED;
  }

  /** Writes video.y4m, camera.yaml and groundtruth.txt, and returns the video. */
  public static Path walk(Path folder) throws IOException {
    Files.writeString(folder.resolve("camera.yaml"), RosCameraInfo.format(WALK.camera()));
    Files.write(
        folder.resolve("groundtruth.txt"),
        frames().stream()
            .map(
                frame ->
                    TumFiles.line(frame.timestamp(), Walk.worldFromCamera(frame.timestamp()))
                        .strip())
            .toList());
    return write(WALK, folder.resolve("video.y4m"));
  }

  /** A camera that stands still: frames that differ in their noise alone. */
  public static Path tripod(Path folder) throws IOException {
    return write(WALK.withRate(1e6).withFrames(2 * RATE), folder.resolve("tripod.y4m"));
  }

  /** The ATE against the true walk, in metres. */
  public static double error(Trajectory estimate) {
    double[] stamps = IntStream.range(0, estimate.size()).mapToDouble(estimate::stamp).toArray();
    Trajectory truth = Trajectory.of(stamps, i -> Walk.worldFromCamera(stamps[i]));
    return Alignment.SIM3.ate(new PosePairs(truth, estimate)).rmse();
  }

  private static Path write(DemoSettings settings, Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      GreyVideo.write(new DemoSource(settings), RATE, out);
    }
    return file;
  }
}
