package org.semidense.trajectory.imu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.semidense.trajectory.spline.Knots;

/**
 * What stays fixed while a problem is solved: where its knots and nodes are, and each unknown's
 * column. Columns follow the time at which an unknown is last used, which keeps the envelope
 * narrow.
 */
final class Layout {
  /** A control's columns are its position and then its rotation; a bias node's, gyroscope first. */
  static final int SECOND_HALF = 3;

  /** In seconds. Hand shake reaches about 5 Hz. */
  private static final double KNOT_INTERVAL = 0.05;

  private static final double BIAS_INTERVAL = 1;
  private static final double DRIFT_INTERVAL = 0.24;

  /** Seconds of spline beyond the frames, as the clock will move them along it. */
  private static final double MARGIN = 0.03;

  /** A map drifts as the camera moves; this share of the rate remains at rest. */
  private static final double DRIFT_AT_REST = 0.1;

  /** A map that was found again after a loss may have moved by far more than drift. */
  private static final double DRIFT_WHILE_LOST = 100;

  final Knots knots;

  /** On the IMU's clock, as are the knots. */
  final double[] biasTimes;

  final List<Chain> chains = new ArrayList<>();
  final int[] controlColumns;
  final int[] biasColumns;

  /** Of the lever, the rotation and the clock, in the order of {@link ImuCalibration}. */
  final int rigColumn;

  final int unknowns;

  /**
   * A track, and the frames of it that carry a drift node.
   *
   * @param wear how much drift each step between nodes allows, in seconds of average motion
   */
  record Chain(PoseTrack track, int[] frames, double[] wear, int[] columns) {}

  private record Slot(double lastUse, int size, int[] columns, int index) {}

  Layout(List<PoseTrack> tracks, double clockOffset, double sampleInterval) {
    double start = tracks.get(0).start() + clockOffset - MARGIN;
    double end = tracks.get(tracks.size() - 1).end() + clockOffset + MARGIN;
    knots = Knots.spanning(start, end, Math.max(KNOT_INTERVAL, 2.5 * sampleInterval));
    Knots biasKnots = Knots.spanning(start, end, BIAS_INTERVAL);
    biasTimes = new double[biasKnots.segments() + 1];
    Arrays.setAll(biasTimes, i -> start + i * biasKnots.interval());
    controlColumns = new int[knots.controls()];
    biasColumns = new int[biasTimes.length];

    List<Slot> slots = new ArrayList<>();
    double reach = 4 * knots.interval();
    for (int i = 0; i < controlColumns.length; i++) {
      slots.add(new Slot(knots.timeOf(i + 2), 6, controlColumns, i));
    }
    for (int i = 0; i < biasColumns.length; i++) {
      slots.add(new Slot(biasTimes[i] + biasKnots.interval() + reach, 6, biasColumns, i));
    }
    for (PoseTrack track : tracks) {
      Chain chain = chain(track);
      chains.add(chain);
      for (int i = 0; i < chain.frames.length; i++) {
        double next = track.times()[chain.frames[Math.min(i + 1, chain.frames.length - 1)]];
        slots.add(new Slot(next + clockOffset + reach, DriftNode.SIZE, chain.columns, i));
      }
    }
    slots.sort(Comparator.comparingDouble(Slot::lastUse));
    int column = 0;
    for (Slot slot : slots) {
      slot.columns[slot.index] = column;
      column += slot.size;
    }
    rigColumn = column;
    unknowns = column + ImuCalibration.GYRO_BIAS;
  }

  private static Chain chain(PoseTrack track) {
    double[] times = track.times();
    List<Integer> chosen = new ArrayList<>(List.of(0));
    for (int i = 1; i < times.length; i++) {
      boolean due = times[i] - times[chosen.get(chosen.size() - 1)] >= DRIFT_INTERVAL;
      if (due || i == times.length - 1 || track.gapAfter(i)) {
        chosen.add(i);
      }
    }
    int[] frames = chosen.stream().mapToInt(Integer::intValue).toArray();
    double[] lengths = new double[frames.length - 1];
    Arrays.setAll(
        lengths, k -> track.position(frames[k]).distanceTo(track.position(frames[k + 1])));
    double speed = Math.max(1e-12, Arrays.stream(lengths).sum() / (track.end() - track.start()));
    double[] wear = new double[lengths.length];
    for (int k = 0; k < wear.length; k++) {
      double seconds = times[frames[k + 1]] - times[frames[k]];
      wear[k] =
          track.gapAfter(frames[k])
              ? DRIFT_WHILE_LOST * seconds
              : DRIFT_AT_REST * seconds + (1 - DRIFT_AT_REST) * lengths[k] / speed;
    }
    return new Chain(track, frames, wear, new int[frames.length]);
  }
}
