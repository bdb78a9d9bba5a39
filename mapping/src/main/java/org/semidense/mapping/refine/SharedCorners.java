package org.semidense.mapping.refine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.semidense.core.geometry.Essential;
import org.semidense.core.geometry.RayPair;
import org.semidense.core.geometry.RelativePoses;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Observations;
import org.semidense.core.motion.RowTimes;
import org.semidense.mapping.state.LensCorrection;
import org.semidense.mapping.state.MapState;
import org.semidense.mapping.state.Node;

/**
 * The corners that two keyframes share, as rays. They do not depend on any pose or depth, so they
 * can tell whether another motion would explain the two views as well as the map's does.
 */
public final class SharedCorners {

  /** In pixels. */
  private static final double TOLERANCE = 0.7;

  private static final int LEAST_CORNERS = 12;

  /** Where the corners cost less than this each, the map's motion is good enough. */
  private static final double POOR_FIT = 0.28;

  /** Another motion must cost less than this share, less a margin: a free one always gains some. */
  private static final double BETTER = 0.6;

  private static final double MARGIN = 4;

  /** A rival explains at least this share as many corners as the map's motion. */
  private static final double AS_MANY = 0.85;

  private final List<RayPair> pairs = new ArrayList<>();
  private final double tolerance;
  private final SE3 mapped;

  public SharedCorners(MapState map, int first, int second) {
    add(map, map.node(first), map.node(second), true);
    add(map, map.node(second), map.node(first), false);
    tolerance = TOLERANCE / map.node(first).keyframe().camera().fx();
    SE3 pose = map.relative(second, first).rigid();
    mapped = pose.rescaled(1 / Math.max(1e-9, pose.translation().norm()));
  }

  /** The map's secondFromFirst, with a translation of length 1, as all of these have. */
  public SE3 mapped() {
    return mapped;
  }

  /** A secondFromFirst that explains the corners far better than the map's, if there is one. */
  public Optional<SE3> betterMotion() {
    double cost = cost(mapped);
    if (cost <= POOR_FIT * pairs.size()) {
      return Optional.empty();
    }

    return motions().stream().findFirst().filter(best -> cost(best) < BETTER * cost - MARGIN);
  }

  /** The motion that explains the corners best, if it goes another way than the map's. */
  Optional<SE3> otherMotion() {
    return motions().stream()
        .findFirst()
        .filter(best -> !RelativePoses.agree(best, mapped) && cost(best) < cost(mapped));
  }

  /** The motions in other directions that fit about as well as the map's, as before a wall. */
  public List<SE3> rivalMotions() {
    double own = cost(mapped);
    // Where the map's motion fits poorly too, any other has about its cost.
    double most = Math.min(own / BETTER, own + (1 - AS_MANY) * (pairs.size() - own)) + MARGIN;
    return motions().stream()
        .filter(other -> !RelativePoses.agree(other, mapped) && cost(other) < most)
        .toList();
  }

  /** The distinct motions that fit, the best first. */
  private List<SE3> motions() {
    return pairs.size() < LEAST_CORNERS
        ? List.of()
        : RelativePoses.candidates(pairs, mapped.rotation(), tolerance);
  }

  /** The robust sum of the squared distances from the epipolar lines, at most 1 a corner. */
  private double cost(SE3 secondFromFirst) {
    return pairs.isEmpty() ? 0 : pairs.size() * Essential.cost(secondFromFirst, pairs, tolerance);
  }

  private void add(MapState map, Node host, Node target, boolean forward) {
    Observations observations = host.observationsIn(target.id());
    double[] rays = ReprojectionError.rays(host.keyframe());
    float[] values = observations.values();
    MovingCamera from = MovingCamera.of(host, map);
    MovingCamera into = MovingCamera.of(target, map);
    for (int i = 0, at = 0; i < observations.size(); i++, at += Observations.STRIDE) {
      if (observations.isCorner(i)) {
        int landmark = observations.landmarks()[i];
        Vec3 own = corrected(from, new Vec3(rays[2 * landmark], rays[2 * landmark + 1], 1), map);
        Vec3 seen = corrected(into, into.camera().ray(values[at], values[at + 1]), map);
        pairs.add(forward ? new RayPair(own, seen) : new RayPair(seen, own));
      }
    }
  }

  /** Takes out the lens, and the turn between the middle row and the ray's own. */
  private static Vec3 corrected(MovingCamera camera, Vec3 ray, MapState map) {
    LensCorrection lens = camera.optics();
    double stretch = lens.stretch(ray.x(), ray.y());
    RowTimes rows = Objects.requireNonNullElse(camera.ownRows(), map.rows());
    double seconds = rows.at((float) ray.x(), (float) ray.y()) * lens.readoutSeconds();
    Vec3 turned =
        SO3.exp(camera.motion().velocity().angular().times(seconds))
            .apply(
                new Vec3(ray.x() * stretch + lens.shiftX(), ray.y() * stretch + lens.shiftY(), 1));
    return turned.times(1 / turned.z());
  }
}
