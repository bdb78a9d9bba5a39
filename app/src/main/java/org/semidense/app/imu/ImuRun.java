package org.semidense.app.imu;

import java.util.List;
import java.util.Optional;
import org.semidense.app.pipeline.PipelineListener;
import org.semidense.app.pipeline.RunResult;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.motion.MotionPrior;
import org.semidense.trajectory.imu.PoseTrack;
import org.semidense.trajectory.imu.SlidingWindow;
import org.semidense.viewer.backend.Chart;

/**
 * The IMU's part in one run: it calibrates as the map grows, and has the last word on the scale.
 */
public final class ImuRun {
  /** Seconds of new frames between two solves of the window. */
  private static final double UPDATE_INTERVAL = 0.9;

  private final ImuInput input;
  private final SlidingWindow window;
  private double firstFrame = Double.NaN;
  private double lastUpdate = Double.NEGATIVE_INFINITY;
  private Optional<SlidingWindow.Estimate> estimate = Optional.empty();
  private volatile CalibrationHistory history = CalibrationHistory.EMPTY;
  private volatile List<Chart> charts = List.of();

  public ImuRun(ImuInput input) {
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
        history = history.plus(now - firstFrame, estimate.get().belief());
        charts = history.charts();
      }
    }
    return estimate;
  }

  /** The calibration as it has settled so far. Cheap, and safe from any thread. */
  public List<Chart> charts() {
    return charts;
  }

  /** Solves the whole recording on the final map, which has frames of it. */
  public ImuOutcome finish(RunResult visual) {
    return new ImuOutcome(input, visual, history.last().orElse(null));
  }
}
