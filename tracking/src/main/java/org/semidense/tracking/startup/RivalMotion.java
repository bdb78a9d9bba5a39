package org.semidense.tracking.startup;

import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.semidense.core.geometry.Essential;
import org.semidense.core.geometry.Match;
import org.semidense.core.geometry.Optics;
import org.semidense.core.geometry.RayPair;
import org.semidense.core.geometry.RelativePoses;
import org.semidense.core.geometry.Robust;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.core.status.Trouble;

/** Tells whether a start fails because the corners do not all move with one scene. */
final class RivalMotion {
  /** In pixels. Corners rest below the first, and have clearly moved beyond the second. */
  private static final double RESTING = 0.7;

  private static final double MOVED = 4;

  /** Shares of the corners: a background at rest, an object before it, and a crowd. */
  private static final double BACKGROUND = 0.25;

  private static final double OBJECT = 0.06;
  private static final double CROWD = 0.25;

  /** How unlike a turning object's corners move, as a share of their motion. A car's move alike. */
  private static final double UNEVEN = 0.05;

  /** In pixels. A corner this far from its epipolar line is not of the scene. */
  private static final double TOLERANCE = 2;

  private RivalMotion() {}

  /** Whether something turns, or changes its shape, before a background that is at rest. */
  static boolean isBeforeStillBackground(List<Match> matches) {
    List<Vec3> flows = matches.stream().map(RivalMotion::flow).toList();
    List<Vec3> moved = flows.stream().filter(flow -> flow.norm() > MOVED).toList();
    if (flows.stream().filter(flow -> flow.norm() < RESTING).count() < BACKGROUND * flows.size()
        || moved.size() <= OBJECT * flows.size()) {
      return false;
    }
    Vec3 usual =
        new Vec3(
            Robust.median(moved.stream().mapToDouble(Vec3::x).toArray()),
            Robust.median(moved.stream().mapToDouble(Vec3::y).toArray()),
            0);
    return Robust.median(moved.stream().mapToDouble(usual::distanceTo).toArray())
        > UNEVEN * usual.norm();
  }

  /**
   * Whether such a thing has the background on both sides. It would pass for a step sideways with
   * the background at infinity, which is far rarer than a turntable.
   */
  static boolean isFramedByStillBackground(List<Match> matches) {
    if (!isBeforeStillBackground(matches)) {
      return false;
    }
    double[] moved = columns(matches, length -> length > MOVED);
    double[] resting = columns(matches, length -> length < RESTING);
    return Robust.quantile(resting, 0.15) < Robust.quantile(moved, 0.02)
        && Robust.quantile(resting, 0.85) > Robust.quantile(moved, 0.98);
  }

  /** The cause, if matches that show parallax have more than one motion in them. */
  static Optional<Trouble> among(List<Match> matches, Optics optics, SO3 turn) {
    if (isBeforeStillBackground(matches)) {
      return Optional.of(Trouble.STILL_BACKGROUND);
    }
    List<RayPair> pairs = matches.stream().map(match -> match.rays(optics)).toList();
    double tolerance = TOLERANCE / optics.focal();
    return RelativePoses.candidates(pairs, turn, tolerance / 2).stream()
        .findFirst()
        .filter(
            pose ->
                pairs.stream()
                        .filter(pair -> Essential.cost(pose, List.of(pair), tolerance) > 0.5)
                        .count()
                    > CROWD * pairs.size())
        .map(pose -> Trouble.MOVING_THINGS);
  }

  private static double[] columns(List<Match> matches, DoublePredicate flowLength) {
    return matches.stream()
        .filter(match -> flowLength.test(flow(match).norm()))
        .mapToDouble(match -> match.second().x())
        .toArray();
  }

  private static Vec3 flow(Match match) {
    return new Vec3(
        match.second().x() - match.first().x(), match.second().y() - match.first().y(), 0);
  }
}
