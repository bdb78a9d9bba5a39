package org.semidense.viewer.backend;

/**
 * How the input is being fed.
 *
 * @param live whether frames arrive by themselves, so that they cannot be held back
 * @param paced whether a file plays at its own pace rather than at full speed
 * @param expectedFrames 0 if not known
 */
public record Playback(Playback.Phase phase, boolean live, boolean paced, int expectedFrames) {
  /** The playback of something that is only looked at. */
  public static Playback still(Phase phase) {
    return new Playback(phase, false, true, 0);
  }

  /** Where a run stands. */
  public enum Phase {
    /** Nothing is open. */
    EMPTY,
    OPENING,
    /** A live camera's lens is being estimated. Its frames are shown, but not mapped. */
    CALIBRATING,
    PLAYING,
    PAUSED,
    /** The input has ended, and the map is being refined and saved. */
    FINISHING,
    FINISHED,
    /** A saved map or trajectories, with no run. */
    VIEWING
  }

  /** Whether more frames may come. */
  public boolean isRunning() {
    return isPlaying() || phase == Phase.PAUSED;
  }

  /** Whether frames are coming now. */
  public boolean isPlaying() {
    return phase == Phase.CALIBRATING || phase == Phase.PLAYING;
  }
}
