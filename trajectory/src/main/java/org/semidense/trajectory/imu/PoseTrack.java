package org.semidense.trajectory.imu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;

/**
 * Successive camera poses in one map, in that map's frame and units.
 *
 * @param times on the camera's clock, strictly rising
 */
public record PoseTrack(int map, double[] times, List<SE3> mapFromCamera) implements Sampled {
  /** Frames further apart than this, in seconds, had the camera lost between them. */
  private static final double LONGEST_STEP = 0.26;

  /** The frames of one recording from a time on, cut wherever the map changes. */
  public static List<PoseTrack> of(MapSnapshot snapshot, int recording, double from) {
    TreeMap<Double, PosedFrame> frames = new TreeMap<>();
    for (PosedFrame frame : snapshot.frames()) {
      if (frame.recording() == recording && frame.timestamp() >= from) {
        frames.put(frame.timestamp(), frame);
      }
    }
    List<PoseTrack> tracks = new ArrayList<>();
    List<PosedFrame> sorted = List.copyOf(frames.values());
    int first = 0;
    for (int i = 1; i <= sorted.size(); i++) {
      int map = snapshot.keyframe(sorted.get(first).keyframe()).map();
      if (i == sorted.size() || snapshot.keyframe(sorted.get(i).keyframe()).map() != map) {
        List<PosedFrame> run = sorted.subList(first, i);
        tracks.add(
            new PoseTrack(
                map,
                run.stream().mapToDouble(PosedFrame::timestamp).toArray(),
                run.stream().map(snapshot::worldFromFrame).toList()));
        first = i;
      }
    }
    return tracks;
  }

  /** The parts of tracks in one span of time, where they have at least two frames. */
  static List<PoseTrack> between(List<PoseTrack> tracks, DoublePredicate span) {
    List<PoseTrack> parts = new ArrayList<>();
    for (PoseTrack track : tracks) {
      int first = (int) Arrays.stream(track.times).takeWhile(span.negate()).count();
      int last = first + (int) Arrays.stream(track.times).filter(span).count();
      if (last - first >= 2) {
        double[] times = Arrays.copyOfRange(track.times, first, last);
        parts.add(new PoseTrack(track.map, times, track.mapFromCamera.subList(first, last)));
      }
    }
    return parts;
  }

  Vec3 position(int frame) {
    return mapFromCamera.get(frame).translation();
  }

  SO3 rotation(int frame) {
    return mapFromCamera.get(frame).rotation();
  }

  /** The mean angular rate from one frame to another, in rad/s. */
  Vec3 meanRate(int from, int to) {
    return rotation(from)
        .inverse()
        .times(rotation(to))
        .rotationVector()
        .times(1 / (times[to] - times[from]));
  }

  boolean gapAfter(int frame) {
    return times[frame + 1] - times[frame] > LONGEST_STEP;
  }

  /** The first frame at least {@code seconds} after another, or -1 if a gap or the end is first. */
  int after(int frame, double seconds) {
    for (int i = frame; i >= 0 && i + 1 < size() && !gapAfter(i); i++) {
      if (times[i + 1] - times[frame] >= seconds) {
        return i + 1;
      }
    }
    return -1;
  }

  /** Interpolated, and held beyond the ends. */
  SE3 at(double time) {
    int i = Series.before(times, time);
    return mapFromCamera.get(i).interpolate(mapFromCamera.get(i + 1), Series.share(times, i, time));
  }
}
