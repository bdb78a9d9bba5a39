package org.semidense.engine.pipeline;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The times from each frame's arrival to its pose, counted in steps of 0.1 ms. */
public final class Latencies {
  private static final double STEP = 1e-4;

  private final NavigableMap<Long, Integer> counts = new TreeMap<>();
  private int total;

  synchronized void add(double seconds) {
    counts.merge(Math.round(seconds / STEP), 1, Integer::sum);
    total++;
  }

  public synchronized boolean isEmpty() {
    return total == 0;
  }

  /** The least time, in seconds, that this share of the frames kept within. */
  public synchronized double quantile(double share) {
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
