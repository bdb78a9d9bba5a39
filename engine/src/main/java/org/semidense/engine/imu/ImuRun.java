package org.semidense.engine.imu;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.motion.MotionPrior;
import org.semidense.core.status.RunResult;
import org.semidense.engine.pipeline.PipelineListener;
import org.semidense.trajectory.imu.CalibrationBelief;
import org.semidense.trajectory.imu.ImuRecording;
import org.semidense.trajectory.imu.PoseTrack;
import org.semidense.trajectory.imu.SlidingWindow;

/**
 * The IMU's part in one run: it calibrates as the map grows, and has the last word on the scale.
 */
public final class ImuRun {
  /** Seconds of new frames between two solves of the window. */
  private static final double UPDATE_INTERVAL = 0.9;

  /** What the sliding window believed this many seconds after the first tracked frame. */
  public record Stamped(double seconds, CalibrationBelief belief) {}

  private final ImuRecording input;
  private final SlidingWindow window;
  private double firstFrame = Double.NaN;
  private double lastUpdate = Double.NEGATIVE_INFINITY;
  private Optional<SlidingWindow.Estimate> estimate = Optional.empty();
  private volatile List<Stamped> history = List.of();

  public ImuRun(ImuRecording input) {
    this.input = input;
    window = new SlidingWindow(input.samples(), input.settings());
  }

  /** Calibrates on the maps that the pipeline hands over, and predicts its frames' turns. */
  public PipelineListener listener(int recording) {
    return (frames, map) -> update(map, recording).map(ImuRun::prior).orElse(MotionPrior.NONE);
  }

  private static MotionPrior prior(SlidingWindow.Estimate estimate) {
    return (from, to) -> estimate.belief().mean().cameraTurn(estimate.samples(), from, to);
  }

  private synchronized Optional<SlidingWindow.Estimate> update(MapSnapshot map, int recording) {
    List<PoseTrack> tracks = PoseTrack.of(map, recording, window.start());
    double now = tracks.isEmpty() ? lastUpdate : tracks.get(tracks.size() - 1).end();
    if (now - lastUpdate >= UPDATE_INTERVAL) {
      firstFrame = Double.isNaN(firstFrame) ? tracks.get(0).start() : firstFrame;
      lastUpdate = now;
      estimate = window.update(tracks);
      if (estimate.isPresent()) {
        Stamped latest = new Stamped(now - firstFrame, estimate.get().belief());
        history = Stream.concat(history.stream(), Stream.of(latest)).toList();
      }
    }
    return estimate;
  }

  /** The calibration as it has settled so far. Cheap, and safe from any thread. */
  public List<Stamped> history() {
    return history;
  }

  /** Solves the whole recording on the final map, which has frames of it. */
  public ImuOutcome finish(RunResult visual) {
    return new ImuOutcome(
        input, visual, history.isEmpty() ? null : history.get(history.size() - 1).belief());
  }
}
