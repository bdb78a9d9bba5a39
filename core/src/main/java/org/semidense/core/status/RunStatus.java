package org.semidense.core.status;

/**
 * The counters of a run.
 *
 * @param frames how many tracking has handled
 * @param dropped how many a live source offered while tracking was busy
 * @param trackingSeconds the time that this thread has worked so far, as for depth and mapping
 * @param maskedShare the share of the picture that was found fixed to the camera, on average
 */
public record RunStatus(
    int frames,
    int tracked,
    int dropped,
    double trackingSeconds,
    double depthSeconds,
    double mappingSeconds,
    double maskedShare) {
  public static final RunStatus NONE = new RunStatus(0, 0, 0, 0, 0, 0);

  /** With nothing masked. */
  public RunStatus(
      int frames,
      int tracked,
      int dropped,
      double trackingSeconds,
      double depthSeconds,
      double mappingSeconds) {
    this(frames, tracked, dropped, trackingSeconds, depthSeconds, mappingSeconds, 0);
  }
}
