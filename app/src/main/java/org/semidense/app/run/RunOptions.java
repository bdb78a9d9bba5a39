package org.semidense.app.run;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semidense.app.demo.DemoSource;
import org.semidense.formats.imu.ImuOptions;
import org.semidense.formats.mapfile.MapFile;
import org.semidense.formats.output.Results;
import org.semidense.media.SourceOptions;

/**
 * What the user asked of a run.
 *
 * @param input a video, a folder, webcam:N, a stream's URL, or demo
 * @param finishers each has its turn with the final results, before they are saved
 */
public record RunOptions(
    String input,
    SourceOptions source,
    CameraChoice camera,
    RunOptions.Mapping mapping,
    RunOptions.Output output,
    List<UnaryOperator<Results>> finishers) {

  /**
   * The choices that shape the map.
   *
   * @param earlierMap the saved map to continue
   * @param readoutSeconds empty to have it estimated
   */
  public record Mapping(
      @Nullable Path earlierMap,
      boolean closeLoops,
      boolean refine,
      OptionalDouble readoutSeconds,
      ImuOptions imu) {}

  /**
   * What is written, and where.
   *
   * @param folder null for a new one under the current directory
   * @param dumpGraphs whether to dump the graph at every keyframe
   * @param truth a file that a finisher reads, and that must stay as it is
   */
  public record Output(@Nullable Path folder, boolean dumpGraphs, @Nullable Path truth) {}

  /** As with no flags. */
  public static RunOptions of(String input) {
    return new RunOptions(
        input,
        SourceOptions.defaults(),
        CameraChoice.UNKNOWN,
        new Mapping(null, true, true, OptionalDouble.empty(), ImuOptions.DEFAULTS),
        new Output(null, false, null),
        List.of());
  }

  public RunOptions withSource(SourceOptions other) {
    return new RunOptions(input, other, camera, mapping, output, finishers);
  }

  public RunOptions withCamera(CameraChoice other) {
    return new RunOptions(input, source, other, mapping, output, finishers);
  }

  public RunOptions withFolder(@Nullable Path folder) {
    return new RunOptions(
        input,
        source,
        camera,
        mapping,
        new Output(folder, output.dumpGraphs(), output.truth()),
        finishers);
  }

  /** The files that the run reads, and so must not change. */
  public List<Path> files() {
    File named = new File(input);
    ImuOptions imu = mapping.imu();
    Stream<@Nullable Path> single =
        Stream.of(
            named.isFile() ? named.toPath() : null,
            named.isDirectory() ? named.toPath().resolve("camera.yaml") : null,
            camera.calibration(),
            source.mask().orElse(null),
            mapping.earlierMap() == null ? null : MapFile.at(mapping.earlierMap()),
            imu.calibration(),
            imu.noise(),
            output.truth());
    return Stream.of(
            single.filter(Objects::nonNull),
            imu.samples().stream(),
            source.choice().laterParts().stream())
        .flatMap(Function.identity())
        .toList();
  }

  public boolean isDemo() {
    return input.equals(DemoSource.NAME);
  }
}
