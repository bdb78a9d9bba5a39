package org.semidense.trajectory.evaluation;

import java.util.List;
import org.semidense.core.lie.Vec3;

/**
 * How a path's positions lie about their centre.
 *
 * @param axes the principal directions, longest first, each as long as the variance along it
 */
public record Spread(Vec3 centre, List<Vec3> axes) {
  /** A path narrower than this share of its length does not fix the roll about itself. */
  private static final double STRAIGHT = 0.02;

  public static Spread of(Trajectory path) {
    Vec3 sum = Vec3.ZERO;
    for (int i = 0; i < path.size(); i++) {
      sum = sum.plus(path.position(i).minus(path.position(0)));
    }
    Vec3 centre = path.position(0).plus(sum.times(1.0 / path.size()));
    OuterProducts products = new OuterProducts();
    for (int i = 0; i < path.size(); i++) {
      Vec3 offset = path.position(i).minus(centre);
      products.add(offset.times(1.0 / path.size()), offset);
    }
    return new Spread(centre, products.principalAxes());
  }

  /** The mean squared distance from the centre. */
  public double variance() {
    return axes.stream().mapToDouble(Vec3::norm).sum();
  }

  /** Whether the positions are all the same, but for rounding. */
  public boolean isPoint() {
    return Math.sqrt(variance()) <= 1e-14 * centre.norm();
  }

  public boolean isStraight() {
    return axes.get(1).norm() <= STRAIGHT * STRAIGHT * axes.get(0).norm();
  }
}
