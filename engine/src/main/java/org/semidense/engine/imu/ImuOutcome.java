package org.semidense.engine.imu;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.status.Gap;
import org.semidense.core.status.RunResult;
import org.semidense.trajectory.imu.BatchCalibration;
import org.semidense.trajectory.imu.CalibrationBelief;
import org.semidense.trajectory.imu.ImuCalibration;
import org.semidense.trajectory.imu.ImuRecording;
import org.semidense.trajectory.imu.ImuReport;
import org.semidense.trajectory.imu.ImuSamples;
import org.semidense.trajectory.imu.InertialFit;
import org.semidense.trajectory.imu.PoseTrack;

/** What the IMU makes of a finished run: the map in metres, the calibration, and the verdict. */
public final class ImuOutcome {
  private static final double NOTABLE_DRIFT = 0.02;

  private final ImuRecording input;
  private final RunResult visual;
  private final @Nullable CalibrationBelief online;
  private final @Nullable BatchCalibration batch;
  private final @Nullable MetricMap metric;

  /** The fit of the largest map, which is the one that trajectory.txt holds, if it is in metres. */
  private final InertialFit.@Nullable Placement placement;

  /** Solves the whole recording at once. {@code online} is what the sliding window ended with. */
  ImuOutcome(ImuRecording input, RunResult visual, @Nullable CalibrationBelief online) {
    this.input = input;
    this.visual = visual;
    this.online = online;
    List<PoseTrack> tracks =
        PoseTrack.of(visual.map(), visual.recording(), Double.NEGATIVE_INFINITY);
    batch = BatchCalibration.of(input.samples(), tracks, input.settings()).orElse(null);
    metric =
        batch == null
            ? null
            : new MetricMap(batch, visual.map(), visual.recording(), visual.gaps());
    int largest = metric == null ? -1 : metric.snapshot().maps().get(0);
    placement =
        batch != null && batch.metricMaps().contains(largest)
            ? batch.fit().placement(largest)
            : null;
  }

  /** The run with its maps in metres where they can be, and without the gaps that were carried. */
  public RunResult run() {
    if (metric == null) {
      return visual;
    }
    List<Gap> open = new ArrayList<>(visual.gaps());
    open.removeAll(metric.carried());
    return new RunResult(
        metric.snapshot(),
        visual.recording(),
        visual.camera(),
        visual.focalSigma(),
        visual.readoutSeconds(),
        visual.status(),
        open,
        visual.fault(),
        visual.stamps(),
        null);
  }

  public ImuReport report() {
    return new ImuReport(
        batch == null ? null : batch.calibration(),
        online,
        placement,
        batch != null && batch.leverDetermined(),
        isMetric(),
        metric == null ? 0 : metric.joins(),
        metric == null ? 0 : metric.carriedFrames(),
        verdict(),
        remarks());
  }

  private List<String> remarks() {
    List<String> lines = new ArrayList<>();
    if (batch != null && metric != null) {
      CalibrationBelief belief = batch.calibration();
      lines.addAll(batch.notes());
      lines.add(
          String.format(
              Locale.ROOT,
              "The IMU is %.2f cm from the camera (+-%.2f), turned by %.2f degrees (+-%.2f), and its"
                  + " clock is %.2f ms ahead (+-%.2f).",
              100 * belief.mean().lever().norm(),
              100 * belief.leverSigma().norm(),
              Math.toDegrees(belief.mean().rotation().angle()),
              Math.toDegrees(belief.rotationSigma().norm()),
              1000 * belief.mean().clockOffset(),
              1000 * belief.clockSigma()));
      if (metric.joins() + metric.carriedFrames() > 0) {
        lines.add(
            String.format(
                Locale.ROOT,
                "While the camera was lost, the IMU posed %d frame(s) and joined %d map(s).",
                metric.carriedFrames(),
                metric.joins()));
      }
    }
    lines.add(verdict());
    if (placement != null && placement.scaleDrift() > NOTABLE_DRIFT) {
      lines.add(
          String.format(
              Locale.ROOT,
              "That is its mean scale. Along the path the IMU finds it off by about %.0f%%.",
              100 * placement.scaleDrift()));
    }
    return lines;
  }

  /** A lever that the user gave need not be found again. */
  private boolean isMetric() {
    return batch != null && placement != null && (batch.leverDetermined() || batch.leverGiven());
  }

  private String verdict() {
    if (batch == null) {
      return "The map is not metric: " + mismatch();
    } else if (placement == null) {
      return "The map is not metric: the motion does not determine its scale. Move the camera with"
          + " changes of speed and direction, for ten seconds or more.";
    }
    String scale = String.format(Locale.ROOT, "%.2f%%", 100 * placement.scaleSigma());
    return isMetric()
        ? "The map is in metres (+-" + scale + "), with z up."
        : "The map has z up and its likeliest scale (+-"
            + scale
            + "), but does not count as metric: the motion does not determine the lever from the"
            + " IMU to the camera. Turn the camera about two axes, or give --imu-calib.";
  }

  private String mismatch() {
    DoubleSummaryStatistics frames =
        visual.map().frames().stream()
            .filter(frame -> frame.recording() == visual.recording())
            .mapToDouble(PosedFrame::timestamp)
            .summaryStatistics();
    ImuSamples samples = input.samples();
    ImuCalibration given = input.settings().given();
    double offset = given == null ? 0 : given.clockOffset();
    if (samples.end() - offset < frames.getMin() || samples.start() - offset > frames.getMax()) {
      return String.format(
          Locale.ROOT,
          "%s (%.1f to %.1f s) has no time in common with the tracked frames (%.1f to %.1f s), and"
              + " its motion matches theirs at no offset. Is it from this recording?",
          input.name(),
          samples.start(),
          samples.end(),
          frames.getMin(),
          frames.getMax());
    }
    return "the turns in "
        + input.name()
        + " do not match the camera's. Check that it is from this recording and has right-handed"
        + " axes, and that the camera turns to and fro for some seconds.";
  }
}
