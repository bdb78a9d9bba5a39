package org.semidense.core.motion;

import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;

/** A tangent of SE3 in the moving camera's own frame: a velocity, or a small motion. */
public record Twist(Vec3 linear, Vec3 angular) {
  public static final Twist ZERO = new Twist(Vec3.ZERO, Vec3.ZERO);

  public static Twist of(SE3 motion) {
    double[] log = motion.log();
    return new Twist(Vec3.of(log, 0), Vec3.of(log, 3));
  }

  public SE3 exp() {
    return SE3.exp(linear.x(), linear.y(), linear.z(), angular.x(), angular.y(), angular.z());
  }

  public Twist plus(Twist other) {
    return new Twist(linear.plus(other.linear), angular.plus(other.angular));
  }

  public Twist times(double factor) {
    return new Twist(linear.times(factor), angular.times(factor));
  }

  /** The same twist where every length is {@code factor} times as large. */
  public Twist rescaled(double factor) {
    return new Twist(linear.times(factor), angular);
  }

  /** The linear part, then the angular. */
  public double[] toArray() {
    return new double[] {linear.x(), linear.y(), linear.z(), angular.x(), angular.y(), angular.z()};
  }

  public boolean isZero() {
    return linear.dot(linear) + angular.dot(angular) == 0;
  }

  /** With lengths in units of the scene's depth, about how far it moves the image, in radians. */
  public double size() {
    return Math.hypot(linear.norm(), angular.norm());
  }

  /** Whether this step is so much larger than a usual one that frames must be missing in it. */
  public boolean isJumpBeside(double usualSize) {
    return size() > 0.02 + 2.5 * usualSize;
  }
}
