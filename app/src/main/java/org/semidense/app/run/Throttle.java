package org.semidense.app.run;

import java.util.concurrent.TimeUnit;

/** Decides when the next frame goes in: pause, step, the video's own pace, and stop. */
final class Throttle {
  /** After a longer delay or gap in the stamps, the pace starts afresh instead of catching up. */
  private static final double MOST_SECONDS_OFF = 0.5;

  private static final double LONGEST_WAIT_SECONDS = 5;

  private boolean paused;
  private boolean paced;
  private boolean stopped;
  private int steps;

  /** The clock minus the stamps while frames are on time, in seconds. NaN to start afresh. */
  private double offset = Double.NaN;

  synchronized void setPaused(boolean value) {
    paused = value;
    steps = 0;
    changed();
  }

  synchronized void step() {
    paused = true;
    steps++;
    changed();
  }

  synchronized void setPaced(boolean value) {
    paced = value;
    changed();
  }

  synchronized void stop() {
    stopped = true;
    changed();
  }

  synchronized boolean isPaused() {
    return paused;
  }

  synchronized boolean isPaced() {
    return paced;
  }

  synchronized boolean isStopped() {
    return stopped;
  }

  /** Waits until the frame of a file with this stamp is due. Returns false if the run stops. */
  synchronized boolean awaitTurn(double stamp) throws InterruptedException {
    while (!stopped) {
      double early = paced && !paused ? secondsEarly(stamp) : 0;
      if (early > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, (long) (early * 1e9));
      } else if (admits()) {
        return true;
      } else {
        wait();
      }
    }
    return false;
  }

  /** Whether a frame that cannot wait, as a camera's, goes in now. */
  synchronized boolean admits() {
    if (paused && steps > 0) {
      steps--;
      return true;
    }
    return !paused;
  }

  private double secondsEarly(double stamp) {
    double now = System.nanoTime() * 1e-9;
    double early = stamp + offset - now;
    if (early > -MOST_SECONDS_OFF && early < LONGEST_WAIT_SECONDS) {
      return early;
    }
    offset = now - stamp;
    return 0;
  }

  private void changed() {
    offset = Double.NaN;
    notifyAll();
  }
}
