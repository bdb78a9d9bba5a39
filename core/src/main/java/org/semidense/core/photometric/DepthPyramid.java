package org.semidense.core.photometric;

import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Pyramid;
import org.semidense.core.map.DepthMap;

/**
 * A depth map on every pyramid level, as inverse-variance-weighted means. A pixel with no depth
 * borrows from the next coarser level, with a variance that says so: it then still holds the
 * rotation, which is what keeps a camera tracked while it turns on the spot.
 */
public final class DepthPyramid {
  private static final float UNKNOWN_VARIANCE = 0.5f;

  /** The variance added for borrowing from one level up, relative to the squared inverse depth. */
  private static final float BORROWED = 0.004f;

  private final DepthMap depth;
  private final int width;

  /** For each pixel of levels 1 and up: the sums of w, w d and w d^2, and the count. */
  private final float[][] sums = new float[Pyramid.LEVELS][];

  private float inverseDepth;
  private float variance;

  public DepthPyramid(DepthMap depth, Pinhole camera) {
    this.depth = depth;
    width = camera.width();
    for (int level = 1; level < Pyramid.LEVELS; level++) {
      sums[level] = new float[4 * stride(level) * ((camera.height() >> level) + 1)];
    }
    float[] first = sums[1];
    for (int entry = 0; entry < depth.size(); entry++) {
      int y = depth.pixel(entry) / width;
      int i = cell(1, (depth.pixel(entry) - y * width) >> 1, y >> 1);
      float weight = 1 / depth.variance(entry);
      float value = depth.inverseDepth(entry);
      first[i] += weight;
      first[i + 1] += weight * value;
      first[i + 2] += weight * value * value;
      first[i + 3]++;
    }
    for (int level = 1; level + 1 < Pyramid.LEVELS; level++) {
      for (int y = 0; y <= camera.height() >> level; y++) {
        addRowToNextLevel(level, y);
      }
    }
  }

  /** Looks a pixel up, for {@link #inverseDepth} and {@link #variance} to tell. */
  public void read(int level, int x, int y) {
    int entry = level == 0 ? depth.entryAt(y * width + x) : -1;
    if (entry >= 0) {
      inverseDepth = depth.inverseDepth(entry);
      variance = depth.variance(entry);
      return;
    }
    for (int from = Math.max(1, level); from < Pyramid.LEVELS; from++) {
      int up = from - level;
      int i = cell(from, x >> up, y >> up);
      float[] sum = sums[from];
      if (sum[i + 3] > 0) {
        inverseDepth = sum[i + 1] / sum[i];
        float square = inverseDepth * inverseDepth;
        float spread = Math.max(0, sum[i + 2] / sum[i] - square);
        variance = sum[i + 3] / sum[i] + spread + BORROWED * up * up * square;
        return;
      }
    }
    inverseDepth = 1;
    variance = UNKNOWN_VARIANCE;
  }

  public float inverseDepth() {
    return inverseDepth;
  }

  public float variance() {
    return variance;
  }

  private void addRowToNextLevel(int level, int y) {
    float[] fine = sums[level];
    float[] coarse = sums[level + 1];
    int from = cell(level, 0, y);
    int to = cell(level + 1, 0, y >> 1);
    for (int x = 0; x < stride(level); x++) {
      for (int k = 0; k < 4; k++) {
        coarse[to + 4 * (x >> 1) + k] += fine[from + 4 * x + k];
      }
    }
  }

  private int stride(int level) {
    return (width >> level) + 1;
  }

  private int cell(int level, int x, int y) {
    return 4 * (y * stride(level) + x);
  }
}
