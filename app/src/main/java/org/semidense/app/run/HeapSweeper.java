package org.semidense.app.run;

import java.util.concurrent.Future;
import java.util.function.LongSupplier;

/**
 * Keeps resident memory near the size of the map. Newer Javas' throughput collector would rather
 * grow the heap to its limit than collect old objects, and every keyframe leaves some behind.
 */
final class HeapSweeper {
  /** The young generation of jvm.options, and a little more. */
  private static final long ALLOWANCE = 250L << 20;

  /** Sweeps get rarer as they get longer. */
  private static final double GROWTH = 1.2;

  private static final long LOOK_MILLIS = 50;

  private final LongSupplier used;
  private final Runnable collect;
  private long live = 80L << 20;

  HeapSweeper(LongSupplier used, Runnable collect) {
    this.used = used;
    this.collect = collect;
  }

  /** Sweeps on a thread of its own until {@code run} is done. Java 17 needs none. */
  static void accompany(Future<?> run) {
    if (Runtime.version().feature() > 17) {
      Thread thread =
          new Thread(
              () -> new HeapSweeper(MemoryWatch::used, System::gc).sweepUntil(run), "sweeping");
      thread.setDaemon(true);
      thread.start();
    }
  }

  void sweepIfDue() {
    if (used.getAsLong() > GROWTH * live + ALLOWANCE) {
      collect.run();
      live = used.getAsLong();
    }
  }

  private void sweepUntil(Future<?> run) {
    try {
      while (!run.isDone()) {
        sweepIfDue();
        Thread.sleep(LOOK_MILLIS);
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }
}
