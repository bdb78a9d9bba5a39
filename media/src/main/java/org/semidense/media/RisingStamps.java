package org.semidense.media;

/** Mends a video's stamps where they are missing, repeat or jump back, as in joined files. */
final class RisingStamps {
  private final double interval;
  private double offset;
  private double last = Double.NaN;
  private double lastStep;

  /** For frames that are this many seconds apart on average. */
  RisingStamps(double interval) {
    this.interval = interval;
    lastStep = interval;
  }

  /** The stamp to use for the next frame, whose own may be NaN. The first is 0. */
  double next(double own) {
    if (Double.isNaN(last)) {
      offset = Double.isNaN(own) ? 0 : -own;
      last = 0;
    } else if (Double.isNaN(own)) {
      last += lastStep;
    } else if (own + offset > last) {
      lastStep = own + offset - last;
      last = own + offset;
    } else if (own + offset > last - interval) {
      // A small step leaves the stamps that follow as they are.
      last += interval / 4;
    } else {
      last += interval;
      offset = last - own;
    }
    return last;
  }

  /**
   * The stamp for the first frame of a file that goes on from the last, and counts from 0 again.
   */
  double restart() {
    last += interval;
    offset = last;
    return last;
  }
}
