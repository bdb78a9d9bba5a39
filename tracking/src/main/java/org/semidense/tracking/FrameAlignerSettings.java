package org.semidense.tracking;

import java.util.List;

/**
 * The thresholds of direct alignment. Lists go by pyramid level, from the finest.
 *
 * @param mostSteps coarse levels are cheap, and start furthest off
 * @param gainPriors as a share of the images' own say. A free gain shrinks while the images are
 *     misaligned, so coarse levels hold it back the most
 * @param converged a level is done when a step moves the image by less than this many of its pixels
 * @param leastPoints fewer in view cannot hold eight unknowns against noise
 */
record FrameAlignerSettings(
    List<Integer> mostSteps, List<Double> gainPriors, double converged, int leastPoints) {
  static final FrameAlignerSettings DEFAULT =
      new FrameAlignerSettings(
          List.of(3, 4, 6, 10, 16), List.of(0.02, 0.05, 0.1, 0.3, 1.0), 0.04, 20);

  FrameAlignerSettings {
    if (!(mostSteps.size() == gainPriors.size() && converged > 0)) {
      throw new IllegalArgumentException("Each level needs steps and a prior, and steps an end");
    }
  }
}
