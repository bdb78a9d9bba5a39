package org.semidense.core.corner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.geometry.Match;
import org.semidense.core.geometry.Robust;
import org.semidense.core.geometry.Spot;
import org.semidense.core.lie.Vec3;

/** The corners of consecutive frames, and their measurements about a camera's principal point. */
public final class TrackHistory {
  private final Pinhole camera;
  private final List<TrackedCorners> frames = new ArrayList<>();

  public TrackHistory(Pinhole camera) {
    this.camera = camera;
  }

  /** Its first so many frames. */
  public TrackHistory first(int count) {
    TrackHistory start = new TrackHistory(camera);
    start.frames.addAll(frames.subList(0, count));
    return start;
  }

  /** A copy that later frames do not change, but for the corners of some ids. */
  public TrackHistory without(IntPredicate removed) {
    TrackHistory copy = new TrackHistory(camera);
    frames.forEach(frame -> copy.frames.add(frame.without(removed)));
    return copy;
  }

  public void add(TrackedCorners frame) {
    frames.add(frame);
  }

  /** Forgets the oldest frame, and so lowers every other frame's index. */
  public void removeFirst() {
    frames.remove(0);
  }

  public int size() {
    return frames.size();
  }

  public TrackedCorners get(int frame) {
    return frames.get(frame);
  }

  /** The corners that two frames share, in the order of the later one. */
  public List<Match> matches(int earlier, int later) {
    TrackedCorners corners = frames.get(later);
    return IntStream.range(0, corners.sharedWith(frames.get(earlier)))
        .map(corners::id)
        .mapToObj(id -> new Match(spot(earlier, id), spot(later, id)))
        .toList();
  }

  /** The median distance in pixels that the shared corners moved, or 0 if there are none. */
  public double motion(int earlier, int later) {
    TrackedCorners corners = frames.get(later);
    double[] distances = new double[corners.sharedWith(frames.get(earlier))];
    Arrays.setAll(
        distances,
        i -> position(earlier, corners.id(i)).distanceTo(position(later, corners.id(i))));
    return distances.length == 0 ? 0 : Robust.median(distances);
  }

  /** A corner of that frame. Its velocity is the slope of a parabola through three frames. */
  public Spot spot(int frame, int id) {
    boolean before = has(frame - 1, id);
    boolean after = has(frame + 1, id);
    Vec3 here = position(frame, id);
    Vec3 velocity = Vec3.ZERO;
    if (before && after) {
      velocity = position(frame + 1, id).minus(position(frame - 1, id)).times(0.5);
    } else if (before || after) {
      int side = after ? 1 : -1;
      Vec3 near = position(frame + side, id).minus(here).times(side);
      velocity =
          has(frame + 2 * side, id)
              ? near.times(2).minus(position(frame + 2 * side, id).minus(here).times(0.5 * side))
              : near;
    }
    return new Spot(here.x(), here.y(), velocity.x(), velocity.y());
  }

  boolean has(int frame, int id) {
    return frame >= 0 && frame < frames.size() && frames.get(frame).indexOf(id) >= 0;
  }

  private Vec3 position(int frame, int id) {
    TrackedCorners corners = frames.get(frame);
    int index = corners.indexOf(id);
    return camera.ray(corners.u(index), corners.v(index)).times(camera.fx());
  }
}
