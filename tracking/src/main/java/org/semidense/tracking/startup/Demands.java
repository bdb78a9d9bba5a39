package org.semidense.tracking.startup;

/**
 * What a start has to show. A camera that has been moving for long without one is asked for less.
 *
 * @param parallax the least median motion that no rotation explains, in pixels
 * @param parallaxOverError the least ratio of that to the error that the reconstruction leaves
 * @param directionSigma the most uncertainty in the direction of travel, in radians
 * @param rivalRatio how many times the cost of the best answer any other answer must have
 */
record Demands(
    double parallax, double parallaxOverError, double directionSigma, double rivalRatio) {
  private static final Demands FIRST = new Demands(3, 8, Math.toRadians(0.5), 1.5);
  private static final Demands LAST = new Demands(2, 4, Math.toRadians(1.5), 1.2);
  private static final double PATIENCE_FRAMES = 60;

  static Demands after(int framesInMotion) {
    double late = Math.min(1, framesInMotion / PATIENCE_FRAMES);
    return new Demands(
        FIRST.parallax + late * (LAST.parallax - FIRST.parallax),
        FIRST.parallaxOverError + late * (LAST.parallaxOverError - FIRST.parallaxOverError),
        FIRST.directionSigma + late * (LAST.directionSigma - FIRST.directionSigma),
        FIRST.rivalRatio + late * (LAST.rivalRatio - FIRST.rivalRatio));
  }
}
