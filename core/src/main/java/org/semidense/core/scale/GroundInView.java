package org.semidense.core.scale;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.semidense.core.lie.Vec3;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.Keyframe;
import org.semidense.core.solve.NormalEquations;

/**
 * Finds the ground ahead of one keyframe, by random sample consensus. A plane is the vector a with
 * {@code a . p = 1}: it points down, its length is one over the camera's height, and {@code a . p -
 * 1} is how far p lies under it, in heights.
 */
final class GroundInView {
  /** In heights. A kerb under a car's camera is about twice as high. */
  private static final double TOLERANCE = 0.04;

  private static final int SAMPLES = 1000;
  private static final int ROUNDS = 300;
  private static final int FEWEST_POINTS = 50;

  /** Nothing is seen through the ground, so a point under a plane outweighs several on it. */
  private static final int PENALTY_UNDER = 3;

  /** A slice through walls has as many points just above it as on it. The ground has far fewer. */
  private static final int LEAST_CONTRAST = 3;

  private static final double MOST_ROLL = Math.toRadians(20);
  private static final double MOST_RISE = Math.toRadians(25);

  /** A camera that looks further down cannot tell the ground from a wall that it faces. */
  private static final double MOST_DIP = Math.toRadians(65);

  private GroundInView() {}

  /** The plane, in the keyframe's frame and units. */
  static Optional<Vec3> find(Keyframe keyframe) {
    List<Vec3> points = pointsAhead(keyframe);
    if (points.size() < FEWEST_POINTS) {
      return Optional.empty();
    }
    Random random = new Random(1);
    Vec3 best = Vec3.ZERO;
    int bestScore = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Vec3 plane = fit(random.ints(3, 0, points.size()).mapToObj(points::get).toList());
      int score = isUnderfoot(plane) ? score(plane, points) : 0;
      if (score > bestScore) {
        best = plane;
        bestScore = score;
      }
    }
    for (int pass = 0; pass < 3; pass++) {
      best = fit(between(best, points, -TOLERANCE, TOLERANCE));
    }
    int on = between(best, points, -TOLERANCE, TOLERANCE).size();
    int above = between(best, points, -4 * TOLERANCE, -2 * TOLERANCE).size();
    return isUnderfoot(best) && score(best, points) >= FEWEST_POINTS && on > LEAST_CONTRAST * above
        ? Optional.of(best)
        : Optional.empty();
  }

  /** The wedge in which a level camera sees the ground, 2 heights to each side and 12 ahead. */
  private static List<Vec3> pointsAhead(Keyframe keyframe) {
    DepthMap depth = keyframe.depth();
    List<Vec3> points = new ArrayList<>();
    for (int entry = 0; entry < depth.size(); entry++) {
      if (depth.isReliable(entry)) {
        Vec3 point = depth.point(entry, keyframe.camera());
        if (point.z() < 12 * point.y() && Math.abs(point.x()) < 2 * point.y()) {
          points.add(point);
        }
      }
    }
    List<Vec3> sample = new ArrayList<>();
    for (int i = 0; i < points.size(); i += 1 + points.size() / SAMPLES) {
      sample.add(points.get(i));
    }
    return sample;
  }

  private static boolean isUnderfoot(Vec3 plane) {
    double dip = Math.atan2(plane.z(), plane.y());
    return Math.abs(plane.x()) < Math.sin(MOST_ROLL) * plane.norm()
        && dip > -MOST_RISE
        && dip < MOST_DIP;
  }

  private static int score(Vec3 plane, List<Vec3> points) {
    int score = 0;
    for (Vec3 point : points) {
      double under = plane.dot(point) - 1;
      score += under > 3 * TOLERANCE ? -PENALTY_UNDER : Math.abs(under) < TOLERANCE ? 1 : 0;
    }
    return score;
  }

  private static List<Vec3> between(Vec3 plane, List<Vec3> points, double from, double to) {
    return points.stream()
        .filter(point -> plane.dot(point) - 1 > from && plane.dot(point) - 1 < to)
        .toList();
  }

  /** Least squares in inverse depth, which is what was measured. Zero if there is no one plane. */
  private static Vec3 fit(List<Vec3> points) {
    NormalEquations equations = new NormalEquations(3);
    for (Vec3 point : points) {
      equations.add(point.times(1 / point.z()).toArray(), -1 / point.z(), 1);
    }
    return equations.step(0).map(plane -> Vec3.of(plane, 0)).orElse(Vec3.ZERO);
  }
}
