package org.semidense.core.geometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/** The distinct motions that could explain two views, whether the scene is flat or deep. */
public final class RelativePoses {
  /** Translations nearer than this angle, in radians, are the same answer. */
  private static final double SAME_DIRECTION = Math.toRadians(12);

  /** How much worse than the best a motion may fit and still be worth a look in more views. */
  private static final double MAX_COST_RATIO = 2.5;

  private static final List<Vec3> AXES =
      List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1));

  private record Scored(SE3 pose, double cost) {}

  private RelativePoses() {}

  /**
   * Second-from-first poses with a translation of length 1, the best first. A short baseline has
   * false minima, where turning stands in for moving, so the search also starts along each axis.
   *
   * @param turn a rough rotation
   * @param tolerance on the plane z = 1
   */
  public static List<SE3> candidates(List<RayPair> pairs, SO3 turn, double tolerance) {
    List<SE3> starts = new ArrayList<>(Homography.poses(pairs, 2 * tolerance));
    Essential.estimate(pairs, tolerance).ifPresent(starts::add);
    AXES.forEach(axis -> starts.add(new SE3(turn, axis)));
    List<Scored> scored =
        starts.parallelStream()
            .map(start -> Essential.refine(start, pairs, tolerance))
            .map(pose -> new Scored(pose, Essential.cost(pose, pairs, tolerance)))
            .sorted(Comparator.comparingDouble(Scored::cost))
            .toList();
    List<SE3> poses = new ArrayList<>();
    for (Scored next : scored) {
      if (next.cost() <= MAX_COST_RATIO * scored.get(0).cost() + 0.01
          && poses.stream().noneMatch(pose -> agree(pose, next.pose()))) {
        poses.add(next.pose());
      }
    }
    return poses;
  }

  /** Whether two motions go the same way. */
  public static boolean agree(SE3 one, SE3 other) {
    return one.translation().normalized().dot(other.translation().normalized())
        > Math.cos(SAME_DIRECTION);
  }
}
