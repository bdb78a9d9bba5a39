package org.semidense.app.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.semidense.media.InputChoice;
import org.semidense.media.SourceOptions;
import picocli.CommandLine.Option;

/** The flags that say how to read the input. */
final class SourceFlags {
  @Option(
      names = "--start",
      paramLabel = "SECONDS",
      description = "Leave out the frames before this time, counted from the first frame.")
  private double start;

  @Option(
      names = "--end",
      paramLabel = "SECONDS",
      description = "Leave out the frames from this time on.")
  private double end = Double.POSITIVE_INFINITY;

  @Option(
      names = "--mask",
      paramLabel = "IMAGE",
      description = "Ignore the input where this image is black, as over a dashboard.")
  private @Nullable Path mask;

  @Option(
      names = "--rate",
      paramLabel = "FPS",
      description = "Frames a second: of a folder without stamps (30), or to ask of a webcam.")
  private @Nullable Double rate;

  @Option(
      names = "--size",
      paramLabel = "WxH",
      description = "The size to ask of a webcam, as 1280x720.")
  private @Nullable String size;

  @Option(
      names = "--live",
      description =
          "Replay a file as a camera would give it: at its own pace, dropping frames rather than falling behind.")
  private boolean live;

  @Option(
      names = "--record",
      paramLabel = "FILE.mp4",
      description = "Keep what a webcam or a stream showed.")
  private @Nullable Path recording;

  @Option(
      names = "--topic",
      paramLabel = "NAME",
      description = "The images to map, in a bag with several topics of them.")
  private @Nullable String topic;

  @Option(
      names = "--imu-topic",
      paramLabel = "NAME",
      description = "The IMU to use, in a bag with several.")
  private @Nullable String imuTopic;

  SourceOptions options(List<Path> laterParts) {
    return new SourceOptions(
        start,
        end,
        rate == null ? OptionalDouble.empty() : OptionalDouble.of(rate),
        Optional.ofNullable(size),
        live,
        Optional.ofNullable(recording),
        Optional.ofNullable(mask),
        new InputChoice(laterParts, Optional.ofNullable(topic), Optional.ofNullable(imuTopic)));
  }
}
