package org.semidense.engine;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Camera;
import org.semidense.core.image.InputFrame;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.status.LiveFrame;
import org.semidense.core.status.RunResult;
import org.semidense.core.status.RunStatus;
import org.semidense.core.status.Verdict;
import org.semidense.engine.imu.ImuOutcome;
import org.semidense.engine.pipeline.Latencies;
import org.semidense.engine.pipeline.Pipeline;
import org.semidense.engine.pipeline.PipelineSettings;
import org.semidense.mapping.inertial.ImuFindings;
import org.semidense.mapping.inertial.InertialMapper;
import org.semidense.mapping.judge.Judge;
import org.semidense.trajectory.imu.ImuRecording;
import org.semidense.trajectory.imu.ImuReport;
import org.semidense.trajectory.imu.StampedBelief;

/**
 * Frames and IMU samples in, a map out. Push, finish and close from one thread at a time. The other
 * methods are safe from any thread, and all but {@link #product} are cheap.
 */
public final class Engine implements AutoCloseable {
  /**
   * What has been made.
   *
   * @param imu null without an IMU, without a map, and while the map is not in metres yet
   * @param warnings sentences for the user
   */
  public record Product(RunResult run, @Nullable ImuReport imu, List<String> warnings) {}

  /** A smaller masked share of the picture is not worth a remark. */
  private static final double NOTED_SHARE = 0.01;

  private final Camera camera;
  private final boolean guessed;

  private final @Nullable ImuRecording imu;
  private final Pipeline pipeline;
  private volatile @Nullable Product finished;

  /** Starts the threads. {@code earlier} is the map to continue, or the empty one. */
  public Engine(
      Camera camera,
      PipelineSettings settings,
      MapSnapshot earlier,
      @Nullable ImuRecording samples) {
    this.camera = camera;
    guessed = settings.refineLens();

    imu = samples;
    pipeline = new Pipeline(camera, settings, earlier, samples);
  }

  /**
   * Hands over a frame: waits for room, or drops the frame in a live run.
   *
   * @return false once a thread has failed; {@link #finish} then gives the fault
   */
  public boolean push(InputFrame frame) {
    return pipeline.push(frame);
  }

  /** Notes a frame of the input that will not be pushed, so that the results can list it. */
  public void skip(double timestamp) {
    pipeline.note(timestamp);
  }

  /**
   * Works off the queued frames, refines the whole map, ends the threads, and judges the map. If a
   * step throws, {@link #product} has what the steps before it made.
   */
  public Product finish() {
    RunResult visual;
    try (pipeline) {
      visual = pipeline.finish();
    }
    List<String> warnings =
        Stream.of(
                pipeline.contradictingPinhole().stream()
                    .map(found -> FocalWarning.of(camera.pinhole(), found, guessed)),
                FocalWarning.onZoom(visual).stream(),
                onFixedParts(visual.status().maskedShare()).stream())
            .flatMap(remarks -> remarks)
            .toList();
    finished = new Product(visual, null, warnings);
    Product made = withImu(visual, warnings);
    Product judged = new Product(judged(made.run()), made.imu(), made.warnings());
    finished = judged;
    return judged;
  }

  /** The run as it finished, or else as it stands, which is judged anew. */
  public Product product() {
    Product last = finished;
    return last != null ? last : withImu(judged(pipeline.resultSoFar()), List.of());
  }

  /** The verdict on any map, such as a saved one that has none. An empty map gets none. */
  public static Optional<Verdict> judge(MapSnapshot map) {
    return map.keyframes().isEmpty() ? Optional.empty() : Optional.of(Judge.of(map));
  }

  public MapSnapshot snapshot() {
    Product last = finished;
    return last != null ? last.run().map() : pipeline.snapshot();
  }

  public RunStatus status() {
    return pipeline.status();
  }

  public Optional<LiveFrame> liveFrame() {
    return pipeline.liveFrame();
  }

  /** Empty unless the run is live. */
  public Latencies latencies() {
    return pipeline.latencies();
  }

  /** The IMU's calibration as it has settled so far. */
  public List<StampedBelief> imuHistory() {
    return pipeline.inertial().map(InertialMapper::history).orElse(List.of());
  }

  /** Ends the threads at once. */
  @Override
  public void close() {
    pipeline.close();
  }

  private Product withImu(RunResult run, List<String> warnings) {
    Optional<ImuFindings> findings = pipeline.inertial().flatMap(InertialMapper::findings);
    if (imu == null || findings.isEmpty() || run.tracked() == 0) {
      return new Product(run, null, warnings);
    }
    ImuOutcome outcome = new ImuOutcome(imu, run, findings.get());
    return new Product(outcome.run(), outcome.report(), warnings);
  }

  private static Optional<String> onFixedParts(double share) {
    return share < NOTED_SHARE
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "Something is fixed in the picture, such as a caption or a bonnet, so %.0f%% of it was ignored. Give --mask to choose yourself.",
                100 * share));
  }

  private static RunResult judged(RunResult run) {
    return run.withVerdict(judge(run.map()).orElse(null));
  }
}
