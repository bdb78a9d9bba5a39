package org.semidense.engine.imu;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.status.Gap;
import org.semidense.core.status.RunResult;
import org.semidense.mapping.inertial.ImuFindings;
import org.semidense.trajectory.imu.CalibrationBelief;
import org.semidense.trajectory.imu.ImuCalibration;
import org.semidense.trajectory.imu.ImuRecording;
import org.semidense.trajectory.imu.ImuReport;

/** Puts what the IMU found into words, and gives poses to the frames that the camera missed. */
public final class ImuOutcome {
  private static final double NOTABLE_DRIFT = 0.02;

  /** A clock's rate that is further from 1 than this is not a crystal's. */
  private static final double NOTABLE_RATE = 0.001;

  /** The largest standard deviation of a lever that counts as determined, in metres. */
  private static final double LEVER_LIMIT = 0.03;

  private final ImuRecording input;
  private final RunResult run;
  private final ImuFindings found;
  private final List<PosedFrame> carried = new ArrayList<>();
  private final List<Gap> open = new ArrayList<>();

  /** Of the largest map, which is the one that trajectory.txt holds, if it is in metres. */
  private final ImuReport.@Nullable Scale scale;

  /** The run must have a map. */
  public ImuOutcome(ImuRecording input, RunResult run, ImuFindings found) {
    this.input = input;
    this.run = run;
    this.found = found;
    scale = found.scales().get(run.map().maps().get(0));
    run.gaps().forEach(this::carry);
  }

  /** The run without the gaps that were carried. */
  public RunResult run() {
    if (carried.isEmpty()) {
      return run;
    }
    MapSnapshot map = run.map();
    List<PosedFrame> frames = Stream.concat(map.frames().stream(), carried.stream()).toList();
    return new RunResult(
        new MapSnapshot(map.keyframes(), map.edges(), frames),
        run.recording(),
        run.camera(),
        run.focalSigma(),
        run.readoutSeconds(),
        run.status(),
        open,
        run.fault(),
        run.stamps(),
        null);
  }

  public ImuReport report() {
    return new ImuReport(
        found.calibration(),
        found.online(),
        scale,
        leverDetermined(),
        isMetric(),
        found.stabilised(),
        found.joins(),
        carried.size(),
        verdict(),
        remarks());
  }

  private void carry(Gap gap) {
    List<PosedFrame> frames =
        IntStream.range(0, gap.frames())
            .mapToDouble(
                i -> gap.start() + (gap.end() - gap.start()) * i / Math.max(1, gap.frames() - 1))
            .mapToObj(time -> found.path().frame(run.map(), run.recording(), time))
            .flatMap(Optional::stream)
            .toList();
    if (frames.size() == gap.frames()) {
      carried.addAll(frames);
    } else {
      open.add(gap);
    }
  }

  private List<String> remarks() {
    List<String> lines = new ArrayList<>(found.notes());
    CalibrationBelief belief = found.calibration();
    if (belief != null) {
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
      double pace = belief.mean().clock().rate() - 1;
      if (Math.abs(pace) > Math.max(NOTABLE_RATE, 3 * belief.clockRateSigma())) {
        lines.add(
            String.format(
                Locale.ROOT,
                "That clock runs %.2f%% %s than the camera's, which is taken as right.",
                100 * Math.abs(pace),
                pace > 0 ? "faster" : "slower"));
      }
      if (found.stabilised()) {
        lines.add("The video is stabilised, so each frame's turn against the IMU was estimated.");
      }
    }
    if (found.joins() + carried.size() > 0) {
      lines.add(
          String.format(
              Locale.ROOT,
              "While the camera was lost, the IMU posed %d frame(s) and joined %d map(s).",
              carried.size(),
              found.joins()));
    }
    if (scale != null && scale.drift() > NOTABLE_DRIFT) {
      lines.add(
          String.format(
              Locale.ROOT,
              "The IMU took out a drift of about %.0f%% in the images' scale.",
              100 * scale.drift()));
    }
    lines.add(verdict());
    return lines;
  }

  /** Without a scale, the camera's swing on its lever cannot be told from its travel. */
  private boolean leverDetermined() {
    CalibrationBelief belief = found.calibration();
    return belief != null && !found.scales().isEmpty() && belief.leverSigma().norm() <= LEVER_LIMIT;
  }

  /** A lever that was given need not be found again. */
  private boolean isMetric() {
    return scale != null && (leverDetermined() || found.mounted());
  }

  private String verdict() {
    if (scale == null) {
      return "The map is not metric: " + cause();
    }
    String sigma = String.format(Locale.ROOT, "%.2f%%", 100 * scale.sigma());
    return isMetric()
        ? "The map is in metres (+-" + sigma + "), with z up."
        : "The map has z up and its likeliest scale (+-"
            + sigma
            + "), but does not count as metric: the motion does not determine the lever from the"
            + " IMU to the camera. Turn the camera about two axes, or give --imu-calib.";
  }

  private String cause() {
    if (found.contradicted()) {
      return input.name()
          + " contradicts the images, so it was left out. Check it for faults, and the camera's calibration.";
    } else if (found.calibration() == null && !overlaps()) {
      return String.format(
              Locale.ROOT,
              "%s (%.1f to %.1f s) has no time in common with the tracked frames (%.1f to %.1f s), and"
                  + " its motion matches theirs at no offset. Is it from this recording?",
              input.name(),
              input.samples().start(),
              input.samples().end(),
              frameTimes().getMin(),
              frameTimes().getMax())
          + (found.stabilised() ? " The video also seems stabilised." : "");
    } else if (found.calibration() == null) {
      return "the turns in "
          + input.name()
          + " do not match the camera's. "
          + (found.stabilised()
              ? "The video shakes less than the IMU did, as a stabilised one does. Record without stabilisation, or turn more widely. If it was off, check that the log is from this recording."
              : "Check that it is from this recording and has right-handed axes, and that the camera turns to and fro for some seconds.");
    }
    return "the motion does not determine its scale. Move the camera with changes of speed and direction, for ten seconds or more."
        + (found.stabilised() ? " It also helps to record without stabilisation." : "");
  }

  private boolean overlaps() {
    ImuCalibration given = input.settings().given();
    double offset = given == null ? 0 : given.clockOffset();
    return input.samples().end() - offset >= frameTimes().getMin()
        && input.samples().start() - offset <= frameTimes().getMax();
  }

  private DoubleSummaryStatistics frameTimes() {
    return run.map().frames().stream()
        .filter(frame -> frame.recording() == run.recording())
        .mapToDouble(PosedFrame::timestamp)
        .summaryStatistics();
  }
}
