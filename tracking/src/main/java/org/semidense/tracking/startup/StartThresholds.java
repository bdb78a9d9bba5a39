package org.semidense.tracking.startup;

/**
 * What a start has to show. It is asked for less as the wait grows, since a camera that mostly
 * turns loses its corners before they gather much parallax.
 *
 * @param lateness 0 at first, and 1 when patience has run out
 */
record StartThresholds(double lateness) {

  /** The least median motion that no rotation explains, in pixels. */
  double parallax() {
    return between(3, 2);
  }

  /** The least ratio of that parallax to the error that the reconstruction leaves. */
  double parallaxOverError() {
    return between(8, 5.5);
  }

  /** The shortest translation, at a mean inverse depth of 1. An unsure direction needs more. */
  double baseline(double directionSigma) {
    return directionSigma > Math.toRadians(1) ? 0.045 : between(0.03, 0.015);
  }

  /**
   * The most uncertainty in the direction of travel, in radians. Over a few frames a jolt or a blur
   * can pass for parallax, so those get no allowance.
   */
  double directionSigma(int framesBack) {
    return Math.toRadians(between(0.5, framesBack < 7 ? 1 : 3.5));
  }

  /** How many times the cost of the best answer any other answer must have. */
  double rivalRatio() {
    return between(1.15, 1.05);
  }

  /** By how many standard errors the best answer must lead any other. */
  double rivalLead() {
    return between(4, 2.5);
  }

  /** A stabiliser or a wrong lens can look like a moving thing, and would do so for ever. */
  boolean suspectsMovers() {
    return lateness < 6;
  }

  private double between(double early, double late) {
    return early + Math.min(1, lateness) * (late - early);
  }
}
