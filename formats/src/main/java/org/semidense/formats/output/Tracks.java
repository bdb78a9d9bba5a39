package org.semidense.formats.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;

/**
 * A sparse sample of a map's points, each with the keyframes that show it. Direct SLAM matches no
 * features, so a keyframe counts as showing a point when its own depth at that pixel agrees.
 */
public final class Tracks {
  /** The pixel of a keyframe, as {@code y * width + x}. */
  public record View(Keyframe keyframe, int pixel) {}

  /** A world point with its colour, at least two views, and their mean miss in pixels. */
  public record Track(Vec3 point, int rgb, List<View> views, double error) {}

  private static final int SAMPLES_PER_KEYFRAME = 2000;
  private static final int MOST_PARTNERS = 12;

  /** As a share of the depth. */
  private static final double AGREEMENT = 0.05;

  private Tracks() {}

  static List<Track> of(MapPart part) {
    return of(part.whole(), part.keyframes(), SAMPLES_PER_KEYFRAME);
  }

  /** Tries about so many of each host's points, and keeps those that another keyframe confirms. */
  public static List<Track> of(MapSnapshot map, List<Keyframe> hosts, int samples) {
    List<List<Integer>> neighbours = new ArrayList<>();
    IntStream.range(0, map.idLimit()).forEach(id -> neighbours.add(new ArrayList<>()));
    for (Edge edge : map.edges()) {
      neighbours.get(edge.from()).add(edge.to());
      neighbours.get(edge.to()).add(edge.from());
    }
    List<Track> tracks = new ArrayList<>();
    for (Keyframe host : hosts) {
      List<Keyframe> partners = partners(map, host, neighbours);
      DepthMap depth = host.depth();
      int stride = 1 + depth.reliableCount() / samples;
      for (int entry = 0; entry < depth.size(); entry += stride) {
        if (depth.isReliable(entry)) {
          follow(host, entry, partners).ifPresent(tracks::add);
        }
      }
    }
    return tracks;
  }

  /** The keyframes that are fewest edges away. */
  private static List<Keyframe> partners(
      MapSnapshot map, Keyframe host, List<List<Integer>> neighbours) {
    List<Integer> found = new ArrayList<>(List.of(host.id()));
    for (int i = 0; i < found.size(); i++) {
      for (int id : neighbours.get(found.get(i))) {
        boolean sameMap = map.keyframe(id).map() == host.map();
        if (found.size() <= MOST_PARTNERS && sameMap && !found.contains(id)) {
          found.add(id);
        }
      }
    }
    return found.stream().skip(1).map(map::keyframe).toList();
  }

  private static Optional<Track> follow(Keyframe host, int entry, List<Keyframe> partners) {
    Vec3 point = host.worldFromKeyframe().apply(host.depth().point(entry, host.camera()));
    int pixel = host.depth().pixel(entry);
    List<View> views = new ArrayList<>(List.of(new View(host, pixel)));
    double misses = 0;
    for (Keyframe partner : partners) {
      Vec3 seen = partner.worldFromKeyframe().inverse().apply(point);
      Pinhole camera = partner.camera();
      double u = camera.u(seen);
      double v = camera.v(seen);
      if (seen.z() > 0 && camera.contains(u, v, 0)) {
        int nearest = (int) (Math.round(v) * camera.width() + Math.round(u));
        int there = partner.depth().entryAt(nearest);
        if (there >= 0
            && Math.abs(partner.depth().inverseDepth(there) * seen.z() - 1) < AGREEMENT) {
          views.add(new View(partner, nearest));
          misses += Math.hypot(u - Math.rint(u), v - Math.rint(v));
        }
      }
    }
    int width = host.camera().width();
    int rgb = host.image().rgb(pixel % width, pixel / width);
    return views.size() < 2
        ? Optional.empty()
        : Optional.of(new Track(point, rgb, views, misses / views.size()));
  }
}
