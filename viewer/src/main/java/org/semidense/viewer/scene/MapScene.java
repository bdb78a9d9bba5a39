package org.semidense.viewer.scene;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.Upright;
import org.semidense.viewer.backend.Overlay;

/**
 * A snapshot and its overlay, with what drawing needs to know of them. Separate maps share no world
 * frame, so a scene shows one of them.
 */
public final class MapScene {
  public static final MapScene EMPTY = new MapScene(MapSnapshot.EMPTY, Overlay.NONE, 0, null);

  /** About how many points are looked at to find the extent, however large the map. */
  private static final int SAMPLES = 6000;

  private final MapSnapshot snapshot;
  private final Overlay overlay;
  private final int map;
  private final List<CloudSummary> summaries = new ArrayList<>();
  private final List<Keyframe> keyframes;
  private final double[] residuals;
  private final ColourScale residualScale;
  private final ColourScale depthScale;
  private final Vec3 up;
  private final Vec3 overviewDirection;
  private final Extent extent;

  private MapScene(MapSnapshot snapshot, Overlay overlay, int map, @Nullable MapScene earlier) {
    this.snapshot = snapshot;
    this.overlay = overlay;
    this.map = map;
    for (Keyframe keyframe : snapshot.keyframes()) {
      CloudSummary known =
          earlier != null && earlier.snapshot.contains(keyframe.id())
              ? earlier.summary(keyframe.id())
              : null;
      summaries.add(
          known != null && known.depth() == keyframe.depth() ? known : CloudSummary.of(keyframe));
    }
    keyframes = snapshot.keyframes().stream().filter(keyframe -> keyframe.map() == map).toList();
    residuals = snapshot.edges().stream().mapToDouble(snapshot::residual).toArray();
    // An edge that nothing contradicts has a residual of rounding errors only.
    residualScale = ColourScale.spanning(Arrays.stream(residuals).filter(r -> r > 1e-6).toArray());

    List<Vec3> cloud = new ArrayList<>();
    List<Double> depths = new ArrayList<>();
    for (Keyframe keyframe : thinned(keyframes, SAMPLES / 50)) {
      for (Vec3 sample : summary(keyframe.id()).samples()) {
        cloud.add(keyframe.worldFromKeyframe().apply(sample));
        depths.add(keyframe.worldFromKeyframe().scale() * sample.z());
      }
    }
    depthScale = ColourScale.spanning(depths.stream().mapToDouble(d -> d).toArray()).reversed();

    List<SE3> poses = new ArrayList<>();
    thinned(keyframes, SAMPLES)
        .forEach(keyframe -> poses.add(keyframe.worldFromKeyframe().rigid()));
    if (poses.isEmpty()) {
      overlay.tracks().forEach(track -> poses.addAll(thinned(track.poses(), SAMPLES)));
    }
    List<SO3> rotations = poses.stream().map(SE3::rotation).toList();
    List<Vec3> path = poses.stream().map(SE3::translation).toList();
    up = keyframes.isEmpty() ? Upright.ofBodies(rotations) : Upright.ofCameras(rotations);
    Vec3 gaze = Upright.mean(rotations, Upright.Z);
    // The first gaze settles the heading of a map that was seen from all sides.
    Vec3 heading =
        rotations.isEmpty() ? gaze : gaze.plus(rotations.get(0).apply(Upright.Z).times(0.4));
    extent = Extent.of(cloud, path, up, heading);
    // What was seen from one side reads best from there; a room or a drive reads best from above.
    double travel = Extent.of(List.of(), path, up, heading).size() / extent.size();
    double oneSided = gaze.dot(gaze) * Math.max(0, 1 - travel * travel);
    // Bare paths get their depth only from a slanted view.
    overviewDirection =
        keyframes.isEmpty()
            ? Upright.dipped(SO3.exp(up.times(0.6)).apply(heading), up, Math.toRadians(38))
            : Upright.dipped(heading, up, Math.toRadians(52 - 38 * oneSided));
  }

  /** The scene of newer values. It is this one if they are the same. */
  @SuppressWarnings("ReferenceEquality") // Unchanged values keep their identity.
  public MapScene updated(MapSnapshot newSnapshot, Overlay newOverlay, int newMap) {
    boolean same = newSnapshot == snapshot && newOverlay == overlay && newMap == map;
    return same ? this : new MapScene(newSnapshot, newOverlay, newMap, this);
  }

  /** Evenly spaced items, at most {@code most} of them. */
  static <T> List<T> thinned(List<T> items, int most) {
    int count = Math.min(items.size(), most);
    return IntStream.range(0, count)
        .mapToObj(i -> items.get((int) ((long) i * items.size() / count)))
        .toList();
  }

  public MapSnapshot snapshot() {
    return snapshot;
  }

  public Overlay overlay() {
    return overlay;
  }

  /** The number of the map that is shown. */
  public int map() {
    return map;
  }

  /** The keyframes of the map that is shown. */
  public List<Keyframe> keyframes() {
    return keyframes;
  }

  public boolean shows(Edge edge) {
    return snapshot.keyframe(edge.from()).map() == map && snapshot.keyframe(edge.to()).map() == map;
  }

  public Vec3 position(int keyframe) {
    return snapshot.keyframe(keyframe).worldFromKeyframe().translation();
  }

  /** The residual of the edge at this index in the snapshot. */
  public double residual(int edge) {
    return residuals[edge];
  }

  public ColourScale residualScale() {
    return residualScale;
  }

  /** Spans the points' depths in their keyframes, in the world's units, with red for near. */
  public ColourScale depthScale() {
    return depthScale;
  }

  /** How many reliable points a keyframe has. */
  public int points(int keyframe) {
    return summary(keyframe).points();
  }

  /** How many reliable points all the maps have. */
  public long points() {
    return summaries.stream().mapToLong(CloudSummary::points).sum();
  }

  /** How far the cameras typically are from what they see. */
  public double typicalDepth() {
    return keyframes.isEmpty() ? extent.size() / 3 : depthScale.middle();
  }

  public Vec3 up() {
    return up;
  }

  /** The way to look when the whole scene is framed. */
  public Vec3 overviewDirection() {
    return overviewDirection;
  }

  public Extent extent() {
    return extent;
  }

  private CloudSummary summary(int keyframe) {
    return summaries.get(snapshot.indexOf(keyframe));
  }
}
