package org.semidense.core.status;

/**
 * The counters of a run.
 *
 * @param frames how many tracking has handled
 * @param dropped how many a live source offered while tracking was busy
 * @param trackingSeconds the time that this thread has worked so far, as for depth and mapping
 */
public record RunStatus(
    int frames,
    int tracked,
    int dropped,
    double trackingSeconds,
    double depthSeconds,
    double mappingSeconds) {
  public static final RunStatus NONE = new RunStatus(0, 0, 0, 0, 0, 0);
}
