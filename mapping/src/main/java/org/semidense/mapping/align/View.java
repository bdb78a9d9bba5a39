package org.semidense.mapping.align;

import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Image;

/**
 * A keyframe at one pyramid level.
 *
 * @param sweep the tangent of {@link Keyframe#sweep}
 */
record View(Pinhole camera, Image image, DepthLevel depth, double[] sweep) {

  /** When a row was read, from -0.5 for the top one to 0.5 for the bottom one. */
  double readAt(double row) {
    return (row + 0.5) / camera.height() - 0.5;
  }

  /**
   * Carries the point {@code p / inverseDepth} along the sweep for this part of the readout, to
   * first order and in place.
   */
  void sweep(double[] p, double inverseDepth, double time) {
    double x = sweep[0] * inverseDepth + sweep[4] * p[2] - sweep[5] * p[1];
    double y = sweep[1] * inverseDepth + sweep[5] * p[0] - sweep[3] * p[2];
    double z = sweep[2] * inverseDepth + sweep[3] * p[1] - sweep[4] * p[0];
    p[0] += time * x;
    p[1] += time * y;
    p[2] += time * z;
  }
}
