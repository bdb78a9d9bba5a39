package org.semidense.engine.lens;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.corner.TrackHistory;
import org.semidense.core.corner.TrackedCorners;
import org.semidense.tracking.startup.MajorityFlow;

/** Cuts the corners of a video into stretches whose ends still share some of them. */
final class Stretches {
  static final int MIN_FRAMES = 4;
  static final int MIN_SURVIVORS = 25;
  private static final int MAX_FRAMES = 90;

  /** A stretch ends when this share of its first corners is left, or this many. */
  private static final double SURVIVING_SHARE = 0.3;

  private static final int SURVIVORS = 50;

  private final Pinhole camera;
  private final MajorityFlow majority;

  /** The ids of the corners that have ever strayed from the crowd. */
  private final BitSet strays = new BitSet();

  private IntPredicate leftOut = id -> false;
  private TrackHistory open;

  Stretches(Pinhole camera) {
    this.camera = camera;
    majority = new MajorityFlow(camera);
    open = new TrackHistory(camera);
  }

  /** Takes the next frame, and gives the stretch that ended with the one before, if one did. */
  Optional<TrackHistory> add(TrackedCorners corners) {
    Optional<TrackHistory> ended = Optional.empty();
    if (open.size() > 0) {
      TrackedCorners last = open.get(open.size() - 1);
      IntPredicate straying = majority.add(last, corners);
      for (int i = 0; i < corners.size(); i++) {
        if (straying.test(corners.id(i))) {
          strays.set(corners.id(i));
        }
      }
      if (endsBefore(corners)) {
        ended = Optional.of(close());
        open.add(last);
      }
    }
    open.add(corners);
    return ended;
  }

  /** Ends the stretch where it stands. */
  TrackHistory close() {
    TrackHistory closed = open.without(leftOut);
    open = new TrackHistory(camera);
    return closed;
  }

  /** From now on. Near things stray too, and tell the most, so this is only for moving ones. */
  void leaveOutStrays() {
    leftOut = strays::get;
  }

  private boolean endsBefore(TrackedCorners next) {
    TrackedCorners first = open.get(0).without(leftOut);
    int shared = next.without(leftOut).sharedWith(first);
    double least =
        Math.max(Math.min(SURVIVORS, first.size() / 2.0), SURVIVING_SHARE * first.size());
    return open.size() >= MAX_FRAMES
        || shared < MIN_SURVIVORS
        || (open.size() >= MIN_FRAMES && shared < least);
  }
}
