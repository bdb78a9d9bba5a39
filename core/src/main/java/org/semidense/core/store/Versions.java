package org.semidense.core.store;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * What one thread publishes after each numbered step. A reader names the step that it wants, so its
 * results do not depend on how fast the threads run. The writer never waits.
 */
public final class Versions<T> {
  /** More than any reader lags behind the writer. */
  private static final int KEPT = 16;

  private final List<T> recent;
  private final boolean live;
  private int newest = -1;

  /** A {@code live} reader takes what is ready. Steps before the first give {@code initial}. */
  public Versions(T initial, boolean live) {
    recent = new ArrayList<>(Collections.nCopies(KEPT, initial));
    this.live = live;
  }

  /** Publishes the version of the next step. */
  public synchronized void publish(T version) {
    newest++;
    recent.set(newest % KEPT, version);
    notifyAll();
  }

  /** The version of a step, or in a live run the newest. */
  public T at(int step) throws InterruptedException {
    return live ? latest() : await(step);
  }

  /** The version of a step, waited for even in a live run. */
  public synchronized T await(int step) throws InterruptedException {
    while (newest < step) {
      wait();
    }
    return recent.get(Math.floorMod(step, KEPT));
  }

  public synchronized boolean has(int step) {
    return newest >= step;
  }

  public synchronized T latest() {
    return recent.get(Math.floorMod(newest, KEPT));
  }
}
