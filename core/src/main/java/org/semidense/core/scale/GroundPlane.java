package org.semidense.core.scale;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.semidense.core.geometry.Robust;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Sim3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.Keyframe;
import org.semidense.core.map.Upright;

/**
 * The ground under a camera that kept its height. Each keyframe measures the ground just ahead of
 * it, so hills do no harm.
 *
 * @param up a unit vector in the world
 * @param height of the camera, in the world's unit
 */
public record GroundPlane(Vec3 up, double height) {
  private static final int MOST_KEYFRAMES = 200;
  private static final int FEWEST_KEYFRAMES = 2;

  /** The share of all keyframes that must agree. */
  private static final double LEAST_SHARE = 0.25;

  /** Planes agree within this share of the height, and this tilt. */
  private static final double HEIGHT_TOLERANCE = 0.2;

  private static final double COS_TILT = Math.cos(Math.toRadians(12));

  /** Empty unless most of the keyframes that see a ground agree on it. They are of one map. */
  public static Optional<GroundPlane> of(List<Keyframe> keyframes) {
    int step = 1 + keyframes.size() / MOST_KEYFRAMES;
    List<Keyframe> asked =
        IntStream.iterate(0, i -> i < keyframes.size(), i -> i + step)
            .mapToObj(keyframes::get)
            .toList();
    List<GroundPlane> seen = asked.stream().flatMap(keyframe -> seenBy(keyframe).stream()).toList();
    if (seen.isEmpty()) {
      return Optional.empty();
    }
    Vec3 usualUp = meanUp(seen);
    double usualHeight = medianHeight(seen);
    List<GroundPlane> agreeing =
        seen.stream()
            .filter(plane -> plane.up.dot(usualUp) > COS_TILT)
            .filter(plane -> Math.abs(plane.height / usualHeight - 1) < HEIGHT_TOLERANCE)
            .toList();
    if (agreeing.size() < Math.max(FEWEST_KEYFRAMES, LEAST_SHARE * asked.size())
        || 2 * agreeing.size() <= seen.size()) {
      return Optional.empty();
    }
    return Optional.of(new GroundPlane(meanUp(agreeing), medianHeight(agreeing)));
  }

  /** Into a world with z up, where a place of the camera is this high over the origin. */
  public Sim3 levelledFromWorld(Vec3 camera, double cameraHeight) {
    double scale = cameraHeight / height;
    SO3 turn = Upright.levelling(up);
    return new Sim3(turn, turn.apply(up.times(height).minus(camera)).times(scale), scale);
  }

  private static Optional<GroundPlane> seenBy(Keyframe keyframe) {
    Sim3 pose = keyframe.worldFromKeyframe();
    return GroundInView.find(keyframe)
        .map(
            plane ->
                new GroundPlane(
                    pose.rotation().apply(plane.normalized()).times(-1),
                    pose.scale() / plane.norm()));
  }

  private static Vec3 meanUp(List<GroundPlane> planes) {
    return planes.stream().map(GroundPlane::up).reduce(Vec3.ZERO, Vec3::plus).normalized();
  }

  private static double medianHeight(List<GroundPlane> planes) {
    return Robust.median(planes.stream().mapToDouble(GroundPlane::height).toArray());
  }
}
