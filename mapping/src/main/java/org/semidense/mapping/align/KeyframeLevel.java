package org.semidense.mapping.align;

import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Image;
import org.semidense.core.motion.RowTimes;

/**
 * A keyframe at one pyramid level.
 *
 * @param rows when the sensor read each ray
 * @param sweep the tangent of {@link Keyframe#sweep}
 */
record KeyframeLevel(Pinhole camera, Image image, DepthLevel depth, RowTimes rows, double[] sweep) {

  /** When the ray through p was read. Rays far outside the image count as just outside. */
  double readAt(double[] p) {
    float overZ = 1 / (float) p[2];
    float time = rows.at((float) p[0] * overZ, (float) p[1] * overZ);
    return time < -1 ? -1 : time > 1 ? 1 : time;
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
