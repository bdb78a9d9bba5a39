package org.semidense.app.run;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.semidense.core.status.RunStatus;

/** The times from a frame's arrival to its pose, counted in steps of 0.1 ms. */
final class Latencies {
  private static final double STEP = 1e-4;

  private final NavigableMap<Long, Integer> counts = new TreeMap<>();
  private final Deque<Double> unposedArrivals = new ArrayDeque<>();
  private int total;
  private int dropped;

  /**
   * Takes a frame's time of arrival, and the status just after it was pushed. The status times only
   * the last frame that was handled, so any others since the push before count as done no sooner.
   */
  void pushed(double arrival, RunStatus status) {
    if (status.dropped() == dropped) {
      unposedArrivals.add(arrival);
    }
    dropped = status.dropped();
    double[] arrivals = new double[Math.min(status.frames() - total, unposedArrivals.size())];
    Arrays.setAll(arrivals, i -> unposedArrivals.remove());
    for (double each : arrivals) {
      double seconds = arrivals[arrivals.length - 1] - each + status.latencySeconds();
      counts.merge(Math.round(seconds / STEP), 1, Integer::sum);
      total++;
    }
  }

  boolean isEmpty() {
    return total == 0;
  }

  /** The least time, in seconds, that this share of the frames kept within. */
  double quantile(double share) {
    int within = 0;
    for (Map.Entry<Long, Integer> step : counts.entrySet()) {
      within += step.getValue();
      if (within >= share * total) {
        return step.getKey() * STEP;
      }
    }
    return Double.NaN;
  }
}
