package org.semidense.engine.lens;

import java.util.ArrayList;
import java.util.List;
import org.semidense.core.camera.Pinhole;
import org.semidense.core.geometry.Essential;
import org.semidense.core.geometry.Match;
import org.semidense.core.geometry.Optics;
import org.semidense.core.geometry.RayPair;
import org.semidense.core.geometry.RelativePoses;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;

/**
 * A first guess of the lens: the focal length and radial term, on a coarse grid, under which all
 * pairs of views so far best meet the epipolar constraint.
 */
final class LensSearch {
  /** Across the image's longer side. */
  private static final double[] DEGREES = {38, 48, 60, 74, 90, 106, 122};

  /** How far the lens moves a point at the middle of the shorter edge, as a share of its radius. */
  private static final double[] BENDS = {0.03, 0, -0.04, -0.1, -0.17};

  /** In pixels: wide, because the grid is coarse. */
  private static final double TOLERANCE = 2;

  private final List<Optics> grid = new ArrayList<>();
  private final double[] costs = new double[DEGREES.length * BENDS.length];
  private final Optics usual;

  LensSearch(Pinhole usualCamera) {
    usual = Optics.radial(usualCamera.fx(), 0);
    double half = Math.max(usualCamera.width(), usualCamera.height()) / 2.0;
    for (double degrees : DEGREES) {
      double radius = Math.tan(Math.toRadians(degrees) / 2);
      for (double bend : BENDS) {
        Optics optics = Optics.radial(half / radius, bend / (radius * radius));
        // Where the views cannot tell, the usual lens wins.
        costs[grid.size()] = 0.02 * Math.abs(Math.log(optics.focal() / usual.focal()));
        grid.add(optics);
      }
    }
  }

  /** Adds a pair of views, and returns the best lens so far. */
  Optics add(List<Match> matches, SO3 turn) {
    List<SE3> poses =
        RelativePoses.candidates(rays(matches, usual), turn, TOLERANCE / usual.focal());
    int best = 0;
    for (int i = 0; i < costs.length; i++) {
      Optics optics = grid.get(i);
      List<RayPair> pairs = rays(matches, optics);
      double tolerance = TOLERANCE / optics.focal();
      costs[i] +=
          poses.stream()
              .limit(1)
              .map(pose -> Essential.refine(zoomed(pose, optics), pairs, tolerance))
              .mapToDouble(pose -> Essential.cost(pose, pairs, tolerance))
              .sum();
      best = costs[i] < costs[best] ? i : best;
    }
    return grid.get(best);
  }

  /** The pose that moves the image's middle in the same way under another focal length. */
  private SE3 zoomed(SE3 pose, Optics optics) {
    double ratio = usual.focal() / optics.focal();
    Vec3 turn = pose.rotation().rotationVector();
    Vec3 t = pose.translation();
    return new SE3(
        SO3.exp(turn.x() * ratio, turn.y() * ratio, turn.z()),
        new Vec3(t.x() * ratio, t.y() * ratio, t.z()).normalized());
  }

  private static List<RayPair> rays(List<Match> matches, Optics optics) {
    return matches.stream().map(match -> match.rays(optics)).toList();
  }
}
