package org.semidense.viewer.scene;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Edge;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.map.PosedFrame;
import org.semidense.core.map.Upright;
import org.semidense.core.status.Verdict;
import org.semidense.viewer.backend.Overlay;

/**
 * A snapshot and its overlay, with what drawing needs to know of them. Separate maps share no world
 * frame, so a scene shows one of them.
 */
public final class MapScene {
  public static final MapScene EMPTY = new MapScene(MapSnapshot.EMPTY, Overlay.NONE, 0, null, null);

  /** About how many points are looked at to find the extent, however large the map. */
  private static final int SAMPLES = 6000;

  /** The share of the path that the first view may leave behind it. */
  private static final double REARMOST = 0.3;

  private static final double ABOVE_THE_GAZE = Math.toRadians(12);
  private static final double PLAN_DIP = Math.toRadians(52);
  private static final double STEEPEST_DIP = Math.toRadians(80);

  private final MapSnapshot snapshot;
  private final Overlay overlay;
  private final int map;
  private final @Nullable Verdict verdict;
  private final List<CloudSummary> summaries = new ArrayList<>();
  private final List<Keyframe> keyframes;
  private final double[] residuals;
  private final ColourScale residualScale;
  private final ColourScale depthScale;
  private final Vec3 up;
  private final Vec3 overviewDirection;
  private final Extent extent;
  private final Extent subject;

  private MapScene(
      MapSnapshot snapshot,
      Overlay overlay,
      int map,
      @Nullable Verdict verdict,
      @Nullable MapScene earlier) {
    this.verdict = verdict;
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
        if (summary(keyframe.id()).isNear(sample)) {
          cloud.add(keyframe.worldFromKeyframe().apply(sample));
        }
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
    // Where the cameras faced one way, the rearmost would push the eye far back from what they saw.
    long rearmost = keyframes.isEmpty() ? 0 : (long) (REARMOST * gaze.dot(gaze) * path.size());
    subject =
        Extent.of(
            cloud,
            path.stream().sorted(Comparator.comparingDouble(gaze::dot)).skip(rearmost).toList(),
            up,
            heading);
    // Bare paths get their depth only from a slanted view.
    overviewDirection =
        keyframes.isEmpty()
            ? Upright.dipped(SO3.exp(up.times(0.6)).apply(heading), up, Math.toRadians(38))
            : Upright.dipped(heading, up, overviewDip(poses, cloud, gaze));
  }

  /**
   * An owner knows a scene as it was filmed, so it is shown from a little above the cameras' own
   * gaze. That fails where the scene is all round them, as a room is, which reads best from above.
   */
  private double overviewDip(List<SE3> poses, List<Vec3> cloud, Vec3 meanGaze) {
    Vec3 middle =
        poses.stream()
            .map(SE3::translation)
            .reduce(Vec3.ZERO, Vec3::plus)
            .times(1.0 / poses.size());
    double dip = 0;
    double inwards = 0;
    double radius = 0;
    for (SE3 pose : poses) {
      Vec3 gaze = pose.rotation().apply(Upright.Z);
      dip += Upright.dip(gaze, up) / poses.size();
      radius += pose.translation().minus(middle).cross(up).norm() / poses.size();
      inwards +=
          Upright.level(gaze, up).dot(Upright.level(middle.minus(pose.translation()), up))
              / poses.size();
    }
    double ring = radius;
    double circled =
        cloud.stream()
            .mapToInt(point -> point.minus(middle).cross(up).norm() < ring ? 1 : 0)
            .average()
            .orElse(0);
    double familiar = Math.min(STEEPEST_DIP, Math.max(0, dip) + ABOVE_THE_GAZE);
    double oneSubject = Math.max(meanGaze.dot(meanGaze), Math.min(inwards, circled));
    return Math.max(
        familiar,
        PLAN_DIP + Math.max(0, Math.min(2 * oneSubject - 0.5, 1)) * (familiar - PLAN_DIP));
  }

  /** The scene of newer values. It is this one if they are the same. */
  @SuppressWarnings("ReferenceEquality") // Unchanged values keep their identity.
  public MapScene updated(
      MapSnapshot newSnapshot, Overlay newOverlay, int newMap, @Nullable Verdict newVerdict) {
    boolean same =
        newSnapshot == snapshot && newOverlay == overlay && newMap == map && newVerdict == verdict;
    return same ? this : new MapScene(newSnapshot, newOverlay, newMap, newVerdict, this);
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

  public boolean isDoubted(PosedFrame frame) {
    return verdict != null && verdict.isDoubted(frame.recording(), frame.timestamp());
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

  /** The cloud, and the part of the path that is near it. */
  public Extent subject() {
    return subject;
  }

  public Extent extent() {
    return extent;
  }

  private CloudSummary summary(int keyframe) {
    return summaries.get(snapshot.indexOf(keyframe));
  }
}
