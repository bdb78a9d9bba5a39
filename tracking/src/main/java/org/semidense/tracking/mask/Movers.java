package org.semidense.tracking.mask;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.corner.CornerTracker;
import org.semidense.core.corner.TrackedCorners;
import org.semidense.core.image.Pyramid;
import org.semidense.core.image.PyramidPair;
import org.semidense.core.lie.SE3;
import org.semidense.core.store.Frame;

/**
 * Finds the things that move through the scene. Corners are followed from frame to frame, and those
 * that no depth can explain are taken to move. They carry that label along, so a thing is hidden
 * before a frame is tracked, and also while there is no pose.
 *
 * <p>Following corners costs as much as tracking. So it is done for a few frames now and then, and
 * goes on only while something moves.
 */
final class Movers {
  /** One corner is followed in each of about this many cells. */
  private static final int CORNERS = 280;

  /** In frames: how long a look lasts that finds nothing, and the pause after it. */
  private static final int LOOK = 5;

  private static final int PAUSE = 24;

  /** Each look that finds nothing makes the pause longer by the first, up to this. */
  private static final int LONGEST_PAUSE = 3 * PAUSE;

  /** A start that took longer was slow, and only this many of its frames are looked at. */
  private static final int MOST_START_FRAMES = 20;

  /** Corners move wrongly here and there. A thing has this many, each near the others. */
  private static final int LEAST_GROUP = 4;

  /** In the corners' usual distances: how near that is, and how far a corner speaks for a thing. */
  private static final double NEAR = 2;

  private static final double REACH = 1.2;

  /** A cell is spared if a corner of the scene is this much nearer than any that moves. */
  private static final double SPARED = 0.5;

  /** The side of the mask's cells, in pixels. */
  private static final int CELL = 8;

  private final Pinhole camera;
  private final double spacing;
  private final PyramidPair copies;
  private @Nullable CornerTracker tracker;
  private MotionEvidence evidence;
  private @Nullable TrackedCorners unjudged;

  /** By frame index: the corners of the newest frame, or of a start's frames. */
  private final NavigableMap<Integer, TrackedCorners> followed = new TreeMap<>();

  /** Frames since something was seen to move, counted on through the pause. */
  private int quiet = LOOK + PAUSE;

  private int pause = PAUSE;

  Movers(Pinhole camera) {
    this.camera = camera;
    copies = new PyramidPair(camera.width(), camera.height());
    spacing = Math.sqrt((double) camera.pixels() / CORNERS);
    evidence = new MotionEvidence();
  }

  /**
   * Looks through the frames of a start, so that what moves is hidden in them from the first on.
   * Frames that were searched while something was followed are masked already.
   */
  void begin(List<Supplier<Frame>> frames, CellMask fixed, SE3 lastFromFirst, Pinhole zoomed) {
    if (tracker != null && quiet == 0) {
      return;
    }
    CornerTracker following = lookAgain();
    int steps = Math.min(frames.size() - 1, MOST_START_FRAMES);
    for (int step = 0; step <= steps; step++) {
      Frame frame = frames.get(step * (frames.size() - 1) / steps).get();
      followed.put(frame.index(), follow(following, frame, fixed));
    }
    evidence.begin(
        followed.firstEntry().getValue(), followed.lastEntry().getValue(), lastFromFirst, zoomed);
  }

  /** Follows what moves into a frame, outside its {@code fixed} parts, and says where that is. */
  CellMask in(Frame frame, CellMask fixed) {
    CornerTracker following = tracker;
    unjudged = null;
    if (following == null) {
      return CellMask.NONE;
    }
    if (followed.ceilingKey(frame.index()) == null) {
      followed.clear();
      followed.put(frame.index(), follow(following, frame, fixed));
    }
    Map.Entry<Integer, TrackedCorners> nearest = followed.floorEntry(frame.index());
    if (nearest == null) {
      return CellMask.NONE;
    }
    TrackedCorners corners = nearest.getValue();
    unjudged = nearest.getKey() == frame.index() ? corners : null;
    List<Integer> moving = grouped(corners, MotionEvidence.MOVING);
    quiet = grouped(corners, MotionEvidence.SUSPECT).isEmpty() ? quiet + 1 : 0;
    pause = moving.isEmpty() ? pause : PAUSE;
    if (quiet > LOOK) {
      tracker = null;
    }
    return moving.isEmpty() ? CellMask.NONE : maskOf(corners, moving);
  }

  /** Takes the pose of the frame that was last given to {@link #in}. */
  void learn(int keyframe, SE3 frameFromKeyframe, Pinhole zoomed) {
    if (tracker == null && ++quiet > LOOK + pause) {
      pause = Math.min(LONGEST_PAUSE, pause + PAUSE);
      lookAgain();
    } else if (unjudged != null) {
      evidence.add(unjudged, keyframe, frameFromKeyframe, zoomed);
    }
  }

  private CornerTracker lookAgain() {
    tracker = new CornerTracker(CORNERS);
    evidence = new MotionEvidence();
    followed.clear();
    quiet = 1;
    return tracker;
  }

  /** On a copy, since the frame is about to lose the very corners that matter. */
  private TrackedCorners follow(CornerTracker following, Frame frame, CellMask fixed) {
    Pyramid copy = copies.next().copyFrom(frame.pyramid());
    fixed.hideIn(copy);
    return following.add(copy);
  }

  /** The indices of the corners with at least this score that have others like them nearby. */
  private List<Integer> grouped(TrackedCorners corners, double leastScore) {
    List<Integer> all = evidence.select(corners, score -> score >= leastScore);
    List<Integer> still = evidence.select(corners, score -> score <= MotionEvidence.STILL);
    return all.stream()
        .filter(i -> near(corners, i, all) >= Math.max(LEAST_GROUP, near(corners, i, still) / 2))
        .toList();
  }

  private int near(TrackedCorners corners, int corner, List<Integer> others) {
    int near = 0;
    for (int other : others) {
      float du = corners.u(corner) - corners.u(other);
      float dv = corners.v(corner) - corners.v(other);
      near += du * du + dv * dv < NEAR * NEAR * spacing * spacing ? 1 : 0;
    }
    return near;
  }

  private CellMask maskOf(TrackedCorners corners, List<Integer> moving) {
    int columns = camera.width() / CELL;
    int rows = camera.height() / CELL;
    float[] toMover = new float[columns * rows];
    Arrays.fill(toMover, Float.POSITIVE_INFINITY);
    float[] toScene = toMover.clone();
    for (int i : moving) {
      approach(toMover, corners.u(i), corners.v(i));
    }
    for (int i : evidence.select(corners, score -> score <= MotionEvidence.STILL)) {
      approach(toScene, corners.u(i), corners.v(i));
    }
    BitSet cells = new BitSet();
    for (int i = 0; i < toMover.length; i++) {
      cells.set(i, toMover[i] < REACH * spacing && toScene[i] > SPARED * toMover[i]);
    }
    return new CellMask(cells, columns, rows, CELL);
  }

  /** Lowers the cells' distances, in pixels, to that from (u, v), as far as it reaches. */
  private void approach(float[] distances, float u, float v) {
    int columns = camera.width() / CELL;
    int reach = (int) (REACH * spacing);
    int bottom = Math.min(camera.height() / CELL - 1, (int) (v + reach) / CELL);
    int right = Math.min(columns - 1, (int) (u + reach) / CELL);
    for (int row = Math.max(0, (int) (v - reach) / CELL); row <= bottom; row++) {
      for (int column = Math.max(0, (int) (u - reach) / CELL); column <= right; column++) {
        float du = (column + 0.5f) * CELL - u;
        float dv = (row + 0.5f) * CELL - v;
        int i = row * columns + column;
        distances[i] = Math.min(distances[i], (float) Math.sqrt(du * du + dv * dv));
      }
    }
  }
}
