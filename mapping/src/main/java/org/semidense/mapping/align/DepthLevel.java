package org.semidense.mapping.align;

import org.semidense.core.camera.Pinhole;
import org.semidense.core.map.DepthMap;

/**
 * A keyframe's inverse depths at one pyramid level: inverse-variance-weighted means. The depths in
 * a block share their errors, so its variance is their harmonic mean, and does not shrink.
 */
final class DepthLevel {
  private final int width;
  private final int height;

  /** Three sums a pixel: of weights, of weighted inverse depths, and of ones. */
  private final float[] sums;

  private DepthLevel(int width, int height) {
    this.width = width;
    this.height = height;
    sums = new float[3 * width * height];
  }

  static DepthLevel of(DepthMap depth, Pinhole camera, int level) {
    DepthLevel result = new DepthLevel(camera.width() >> level, camera.height() >> level);
    int row = 0;
    for (int entry = 0; entry < depth.size(); entry++) {
      int pixel = depth.pixel(entry);
      while (pixel >= (row + 1) * camera.width()) {
        row++;
      }
      int x = (pixel - row * camera.width()) >> level;
      int y = row >> level;
      if (x < result.width && y < result.height) {
        int i = 3 * (y * result.width + x);
        float weight = 1 / depth.variance(entry);
        result.sums[i] += weight;
        result.sums[i + 1] += weight * depth.inverseDepth(entry);
        result.sums[i + 2]++;
      }
    }
    return result;
  }

  DepthLevel halved() {
    DepthLevel half = new DepthLevel(width / 2, height / 2);
    for (int y = 0; y < half.height; y++) {
      for (int x = 0; x < half.width; x++) {
        for (int k = 0; k < 3; k++) {
          int top = 6 * (y * width + x) + k;
          int bottom = top + 3 * width;
          half.sums[3 * (y * half.width + x) + k] =
              sums[top] + sums[top + 3] + sums[bottom] + sums[bottom + 3];
        }
      }
    }
    return half;
  }

  boolean has(int pixel) {
    return sums[3 * pixel] > 0;
  }

  /** NaN where there is none. */
  float inverseDepth(int pixel) {
    return sums[3 * pixel + 1] / sums[3 * pixel];
  }

  /** NaN where there is none. */
  float variance(int pixel) {
    return sums[3 * pixel + 2] / sums[3 * pixel];
  }
}
