package org.semidense.mapping.state;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.semidense.core.lie.SE3;
import org.semidense.core.map.Observations;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.motion.Twist;
import org.semidense.core.store.FramePose;

/** Every tracked frame's pose, and for the recent ones the observations to pose them again by. */
public final class FrameLog {
  /** The time derivatives come from this many frames on each side. */
  private static final int REACH = 2;

  /** A frame near another: its time and pose from that one, and from the frame in between. */
  private record Neighbour(double seconds, Twist offset, Twist step) {}

  private final NavigableMap<Integer, Integer> places = new TreeMap<>();
  private final List<FramePose> frames = new ArrayList<>();
  private final int recording;
  private final int earlierCount;

  /** Snapshots share this array, so an entry that they can see is never changed in place. */
  private PosedFrame[] published;

  FrameLog(List<PosedFrame> earlier, int recording) {
    this.recording = recording;
    earlierCount = earlier.size();
    published = earlier.toArray(new PosedFrame[earlierCount + 64]);
  }

  /** A frame that is there already has become a keyframe since, and takes its own place. */
  void add(FramePose frame) {
    Integer place = places.get(frame.index());
    if (place != null) {
      replace(place, List.of(frame));
      return;
    }
    if (earlierCount + frames.size() == published.length) {
      published = Arrays.copyOf(published, 2 * published.length);
    }
    published[earlierCount + frames.size()] = posed(frame);
    places.put(frame.index(), frames.size());
    frames.add(frame);
  }

  /** This recording's frames, in the order in which they were tracked. */
  public List<FramePose> frames() {
    return Collections.unmodifiableList(frames);
  }

  /** Replaces the frames from place {@code from} on. */
  public void replace(int from, List<FramePose> replacements) {
    published = published.clone();
    for (int i = 0; i < replacements.size(); i++) {
      set(from + i, replacements.get(i));
    }
  }

  public List<PosedFrame> snapshot() {
    return Collections.unmodifiableList(
        Arrays.asList(published).subList(0, earlierCount + frames.size()));
  }

  /** Whether the focal length has changed in this recording. */
  public boolean hasZoomed() {
    return frames.stream().anyMatch(frame -> frame.zoom() != 1);
  }

  /** Scales the focal length of this recording's frames of a keyframe. */
  void refocus(int keyframe, double factor) {
    published = published.clone();
    for (int place = 0; place < frames.size(); place++) {
      FramePose frame = frames.get(place);
      if (frame.keyframe() == keyframe) {
        set(place, frame.withZoom(frame.zoom() * factor));
      }
    }
  }

  /** Hands the frames of a keyframe over to its heir. They stay where they are in the world. */
  void follow(int keyframe, MapState.Heir heir) {
    published = published.clone();
    for (int i = 0; i < earlierCount + frames.size(); i++) {
      PosedFrame old = published[i];
      if (old.keyframe() == keyframe) {
        published[i] =
            new PosedFrame(
                old.recording(),
                old.timestamp(),
                heir.keyframe(),
                heir.heirFromKeyframe().times(old.keyframeFromFrame()).rigid(),
                old.quality(),
                old.zoom());
      }
    }
    frames.replaceAll(frame -> frame.keyframe() == keyframe ? moved(frame, heir) : frame);
  }

  /** A frame of a removed keyframe, whose landmarks went with it. */
  static FramePose moved(FramePose frame, MapState.Heir heir) {
    return new FramePose(
        frame.index(),
        frame.timestamp(),
        heir.keyframe(),
        heir.heirFromKeyframe().times(frame.keyframeFromFrame()).rigid(),
        Observations.NONE,
        frame.quality(),
        frame.zoom());
  }

  /** Drops the frames' observations of some of a keyframe's landmarks. */
  void forget(int keyframe, IntPredicate landmarks) {
    frames.replaceAll(
        frame ->
            frame.keyframe() == keyframe
                ? frame.with(frame.keyframeFromFrame(), frame.observations().without(landmarks))
                : frame);
  }

  /** Running the result undoes every change since. */
  Runnable checkpoint() {
    List<FramePose> savedFrames = List.copyOf(frames);
    PosedFrame[] savedPublished = published;
    return () -> {
      frames.clear();
      frames.addAll(savedFrames);
      places.values().removeIf(place -> place >= savedFrames.size());
      published = savedPublished.clone();
    };
  }

  /** The derivatives of the polynomial through the poses of a frame and of those around it. */
  public RowMotion motion(int index, MapState map) {
    FramePose centre = frames.get(Objects.requireNonNull(places.get(index)));
    List<List<Neighbour>> sides = List.of(side(centre, -1, map), side(centre, 1, map));
    double[] steps =
        sides.stream().flatMap(List::stream).mapToDouble(it -> it.step().size()).sorted().toArray();
    List<Double> times = new ArrayList<>();
    List<Twist> offsets = new ArrayList<>();
    int usedSides = 0;
    for (List<Neighbour> side : sides) {
      List<Neighbour> smooth =
          side.stream()
              .takeWhile(it -> !it.step().isJumpBeside(steps[(steps.length - 1) / 2]))
              .toList();
      smooth.forEach(it -> times.add(it.seconds()));
      smooth.forEach(it -> offsets.add(it.offset()));
      usedSides += smooth.isEmpty() ? 0 : 1;
    }
    RowMotion motion = derivatives(times, offsets);
    return usedSides == 2 ? motion : new RowMotion(motion.velocity(), Twist.ZERO);
  }

  /** The frames next to one, in one direction, as far as they have poses in its map. */
  private List<Neighbour> side(FramePose centre, int direction, MapState map) {
    List<Neighbour> side = new ArrayList<>();
    SE3 last = centre.keyframeFromFrame();
    for (int count = 1; count <= REACH; count++) {
      Integer place = places.get(centre.index() + direction * count);
      FramePose other = place == null ? null : frames.get(place);
      if (other == null || map.mapOf(other.keyframe()) != map.mapOf(centre.keyframe())) {
        break;
      }
      SE3 there =
          map.relative(centre.keyframe(), other.keyframe())
              .times(other.keyframeFromFrame())
              .rigid();
      side.add(
          new Neighbour(
              other.timestamp() - centre.timestamp(),
              Twist.of(centre.keyframeFromFrame().inverse().times(there)),
              Twist.of(last.inverse().times(there))));
      last = there;
    }
    return side;
  }

  /**
   * Lagrange's polynomial through the origin and the given points, differentiated at the origin.
   */
  private static RowMotion derivatives(List<Double> times, List<Twist> offsets) {
    Twist velocity = Twist.ZERO;
    Twist acceleration = Twist.ZERO;
    for (int j = 0; j < times.size(); j++) {
      double slope = 1 / times.get(j);
      double bend = 0;
      for (int k = 0; k < times.size(); k++) {
        if (k != j) {
          slope *= times.get(k) / (times.get(k) - times.get(j));
          bend -= 2 / times.get(k);
        }
      }
      if (!Double.isFinite(slope)) {
        return RowMotion.STILL;
      }
      velocity = velocity.plus(offsets.get(j).times(slope));
      acceleration = acceleration.plus(offsets.get(j).times(slope * bend));
    }
    return new RowMotion(velocity, acceleration);
  }

  /** {@link #published} has to be a copy that no snapshot sees. */
  private void set(int place, FramePose frame) {
    frames.set(place, frame);
    published[earlierCount + place] = posed(frame);
  }

  private PosedFrame posed(FramePose frame) {
    return new PosedFrame(
        recording,
        frame.timestamp(),
        frame.keyframe(),
        frame.keyframeFromFrame(),
        frame.quality(),
        frame.zoom());
  }
}
