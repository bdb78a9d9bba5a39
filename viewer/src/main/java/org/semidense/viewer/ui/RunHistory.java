package org.semidense.viewer.ui;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.semidense.core.status.LiveFrame;
import org.semidense.core.status.RunStatus;
import org.semidense.core.status.TrackingState;
import org.semidense.viewer.backend.Chart;
import org.semidense.viewer.backend.Shown;

/** Turns a run's counters into rates, and keeps them for the plots. */
final class RunHistory {
  /** A full history drops every other sample, so that it spans a run of any length. */
  private static final int MOST_SAMPLES = 600;

  private static final double RATE_SECONDS = 1;

  /** Milliseconds a frame for each thread, and the percent of points that fit. */
  private record Sample(
      double time, double tracking, double depth, double mapping, double quality) {}

  private final List<Sample> samples = new ArrayList<>();
  private RunStatus sampled = new RunStatus(0, 0, 0, 0, 0, 0);
  private int framesASample = 5;
  private double firstStamp = Double.NaN;
  private double rateSince = Double.NaN;
  private int rateFrames;
  private double rate;

  /** Takes the state at a time on the wall clock, and says whether the rate has changed. */
  boolean sample(Shown shown, double seconds) {
    RunStatus status = shown.status();
    LiveFrame frame = shown.frame();
    if (status == null || frame == null) {
      return false;
    }
    firstStamp = Double.isNaN(firstStamp) ? frame.timestamp() : firstStamp;
    if (frame.state() == TrackingState.STARTING) {
      // Warming up and starting would dwarf everything after them.
      sampled = status;
    }
    int frames = status.frames() - sampled.frames();
    if (frames >= framesASample) {
      LiveFrame.Pose pose = frame.pose();
      double toMillis = 1000.0 / frames;
      samples.add(
          new Sample(
              frame.timestamp() - firstStamp,
              toMillis * (status.trackingSeconds() - sampled.trackingSeconds()),
              toMillis * (status.depthSeconds() - sampled.depthSeconds()),
              toMillis * (status.mappingSeconds() - sampled.mappingSeconds()),
              pose == null ? 0 : 100 * pose.quality()));
      sampled = status;
    }
    if (samples.size() == MOST_SAMPLES) {
      for (int i = 0; i < MOST_SAMPLES / 2; i++) {
        samples.remove(i);
      }
      framesASample *= 2;
    }
    double oldRate = rate;
    if (Double.isNaN(rateSince) || seconds - rateSince >= RATE_SECONDS) {
      rate = Double.isNaN(rateSince) ? 0 : (status.frames() - rateFrames) / (seconds - rateSince);
      rateSince = seconds;
      rateFrames = status.frames();
    }
    return rate != oldRate;
  }

  double framesASecond() {
    return rate;
  }

  List<Chart> charts() {
    return List.of(
        new Chart(
            "Work, ms a frame",
            List.of(
                series("tracking", Sample::tracking),
                series("depth", Sample::depth),
                series("mapping", Sample::mapping))),
        new Chart(
            "Tracking quality, % of points that fit", List.of(series("quality", Sample::quality))));
  }

  private Chart.Series series(String name, ToDoubleFunction<Sample> value) {
    return new Chart.Series(
        name,
        samples.stream().mapToDouble(Sample::time).toArray(),
        samples.stream().mapToDouble(value).toArray());
  }
}
