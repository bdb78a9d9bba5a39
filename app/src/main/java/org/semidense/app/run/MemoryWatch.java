package org.semidense.app.run;

/** Tells when the heap is so full that only enough is left to finish and save. */
final class MemoryWatch {
  private static final double FULL_SHARE = 0.7;

  /** A collection is forced only after this share of the heap has been added since the last. */
  private static final double GROWTH_SHARE = 0.1;

  private final Runtime runtime = Runtime.getRuntime();
  private final double limit = FULL_SHARE * runtime.maxMemory();
  private double nextLook = limit;

  boolean isNearlyFull() {
    if (used() < nextLook) {
      return false;
    }
    System.gc(); // Only this tells live data from rubbish.
    long live = used();
    nextLook = Math.max(limit, live + GROWTH_SHARE * runtime.maxMemory());
    return live > limit;
  }

  static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
