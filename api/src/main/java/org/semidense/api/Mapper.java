package org.semidense.api;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.RowDirection;
import org.semidense.core.image.InputFrame;
import org.semidense.core.image.Picture;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.status.RunResult;
import org.semidense.engine.Engine;
import org.semidense.engine.pipeline.PipelineSettings;
import org.semidense.formats.ScratchFile;
import org.semidense.formats.output.Results;
import org.semidense.trajectory.imu.ImuRecording;

/**
 * Builds a map from the frames that it is given, on threads of its own.
 *
 * <pre>{@code
 * try (Mapper mapper = Mapper.builder(CameraModel.fieldOfView(640, 480, 70)).start()) {
 *   while (video.next()) {
 *     mapper.pushRgb(video.seconds(), video.rgb());
 *   }
 *   mapper.finish().save(Path.of("out"));
 * }
 * }</pre>
 *
 * <p>Push, finish and close from one thread at a time. Any thread may call {@link #latestPose} and
 * {@link #snapshot}.
 */
public final class Mapper implements AutoCloseable {
  private final CameraModel camera;

  private final Engine engine;
  private final long startNanos = System.nanoTime();
  private double lastTimestamp = Double.NEGATIVE_INFINITY;
  private boolean ended;
  private volatile @Nullable SceneMap finished;

  private Mapper(CameraModel camera, Engine engine) {
    this.camera = camera;

    this.engine = engine;
  }

  /** Begins a mapper for frames from this camera, with the command line's defaults. */
  public static Builder builder(CameraModel camera) {
    return new Builder(camera);
  }

  /**
   * Hands over a frame of one byte a pixel, row by row from the top with no padding. The array is
   * copied. Unless the mapper is live, this waits while earlier frames are being worked off.
   *
   * @param timestamp in seconds, greater than the one before
   */
  public void pushGrey(double timestamp, byte[] grey) {
    push(timestamp, PushedPicture.ofGrey(camera.width(), camera.height(), grey));
  }

  /** Like {@link #pushGrey}, with a red, a green and a blue byte for each pixel. */
  public void pushRgb(double timestamp, byte[] rgb) {
    push(timestamp, PushedPicture.ofRgb(camera.width(), camera.height(), rgb));
  }

  /**
   * The pose of the frame that was handled last, which may be a few behind the last push. Empty
   * before the map has begun and while tracking is lost. It jumps when a loop closes.
   */
  public Optional<Pose> latestPose() {
    return engine
        .liveFrame()
        .flatMap(
            frame ->
                Optional.ofNullable(frame.pose())
                    .map(pose -> Pose.of(frame.timestamp(), pose.worldFromFrame())));
  }

  /** The map as it stands, which may be empty. Cheap, and does not hold up the mapping. */
  public SceneMap snapshot() {
    SceneMap map = finished;
    return map != null ? map : SceneMap.of(engine.product(), seconds(), false);
  }

  /**
   * Works off the waiting frames, refines the whole map, and ends the threads.
   *
   * @throws SemidenseException if no map could be built, with the reason
   * @throws IllegalStateException after a fault, or if this thread is interrupted
   */
  public SceneMap finish() {
    requireRunning();
    Results results = Results.of(end());
    if (results.tracked() == 0) {
      throw new SemidenseException(results.whyNoMap("this camera"));
    }
    return snapshot();
  }

  /** Ends the threads at once, if {@link #finish} has not. */
  @Override
  public void close() {
    ended = true;
    engine.close();
  }

  private void push(double timestamp, Picture picture) {
    requireRunning();
    if (!(timestamp > lastTimestamp && Double.isFinite(timestamp))) {
      throw new IllegalArgumentException(
          "Timestamps must rise, but " + timestamp + " follows " + lastTimestamp);
    }
    lastTimestamp = timestamp;
    if (!engine.push(new InputFrame(timestamp, picture))) {
      end();
    }
  }

  private RunResult end() {
    ended = true;
    RunResult result = engine.finish().run();
    finished = SceneMap.of(engine.product(), seconds(), result.fault() == null);
    if (result.fault() != null) {
      throw new IllegalStateException(
          "Mapping failed. snapshot() has what there was.", result.fault());
    }
    return result;
  }

  static void requireVectorModule() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      throw new IllegalStateException("Start Java with --add-modules jdk.incubator.vector");
    }
  }

  private void requireRunning() {
    if (ended) {
      throw new IllegalStateException("The mapper has ended");
    }
  }

  private double seconds() {
    return (System.nanoTime() - startNanos) * 1e-9;
  }

  /** The choices that can be made before the first frame. */
  public static final class Builder {
    private final CameraModel camera;
    private boolean live;
    private boolean closeLoops = true;
    private boolean refineLens;
    private OptionalDouble readoutSeconds = OptionalDouble.empty();
    private byte @Nullable [] mask;
    private @Nullable ImuRecording imu;
    private MapSnapshot earlier = MapSnapshot.EMPTY;

    private Builder(CameraModel camera) {
      this.camera = camera;
      refineLens = camera.isEstimate();
    }

    /**
     * Whether to drop frames rather than wait, as a camera needs. By default every frame is used,
     * and the same frames give the same map.
     */
    public Builder live(boolean value) {
      live = value;
      return this;
    }

    /** Whether to look for places that were mapped before. On by default. */
    public Builder closeLoops(boolean value) {
      closeLoops = value;
      return this;
    }

    /**
     * Whether the camera's focal length and distortion are only a guess. By default they are if the
     * camera came from a {@link CameraEstimator}.
     */
    public Builder refineLens(boolean value) {
      refineLens = value;
      return this;
    }

    /**
     * The time from the top row to the bottom row: 0 for a global shutter. Estimated by default.
     */
    public Builder readoutSeconds(double seconds) {
      if (!(seconds >= 0 && seconds <= PipelineSettings.LONGEST_READOUT_SECONDS)) {
        throw new IllegalArgumentException(
            "A readout of "
                + seconds
                + " s: give from 0 to "
                + PipelineSettings.LONGEST_READOUT_SECONDS);
      }
      readoutSeconds = OptionalDouble.of(seconds);
      return this;
    }

    /** A byte for each pixel, in the frames' order: 0 where it is to be ignored. It is copied. */
    public Builder mask(byte[] keep) {
      mask = PushedPicture.ofGrey(camera.width(), camera.height(), keep).grey();
      return this;
    }

    /** The readings of an IMU that moved with the camera, which put the map in metres. */
    public Builder imu(ImuLog log) {
      imu = log.recording();
      return this;
    }

    /** A map to find the camera in and to extend. The frames may come from another camera. */
    public Builder continuing(SceneMap map) {
      earlier = map.snapshot();
      return this;
    }

    /** Starts the threads. Close the mapper to end them. */
    public Mapper start() {
      requireVectorModule();
      PipelineSettings settings =
          new PipelineSettings(
              live,
              closeLoops,
              true,
              refineLens,
              readoutSeconds,
              RowDirection.DOWN,
              mask,
              mask == null);
      ScratchFile.serveSharedShelf();
      return new Mapper(camera, new Engine(camera.camera(), settings, earlier, imu));
    }
  }
}
