package org.semidense.app.run;

/** The times from a frame's arrival to its pose, counted in steps of 0.1 ms up to 2 s. */
final class Latencies {
  private static final double STEP = 1e-4;

  private final int[] counts = new int[20_000];
  private int total;

  void add(double seconds) {
    counts[(int) Math.min(counts.length - 1, Math.round(seconds / STEP))]++;
    total++;
  }

  boolean isEmpty() {
    return total == 0;
  }

  /** The least time, in seconds, that this share of the frames kept within. */
  double quantile(double share) {
    int step = 0;
    for (int within = counts[0]; within < share * total; within += counts[step]) {
      step++;
    }
    return step * STEP;
  }
}
