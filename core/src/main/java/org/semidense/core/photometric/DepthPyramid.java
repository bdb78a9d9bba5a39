package org.semidense.core.photometric;

import org.semidense.core.camera.Pinhole;
import org.semidense.core.image.Pyramid;
import org.semidense.core.map.DepthMap;
import org.semidense.core.map.PixelIndex;

/**
 * A depth map on every pyramid level, as inverse-variance-weighted means. A pixel with no depth
 * borrows from the next coarser level, with a variance that says so: it then still holds the
 * rotation, which is what keeps a camera tracked while it turns on the spot.
 */
public final class DepthPyramid {
  private static final float UNKNOWN_VARIANCE = 0.5f;

  /** The variance added for borrowing from one level up, relative to the squared inverse depth. */
  private static final float BORROWED = 0.004f;

  /** The same for an entry that only one match supports, and that may be a false one. */
  private static final float UNCONFIRMED = 0.003f;

  /** Finer levels are mostly empty, and are summed from the entries when they are read. */
  private static final int FIRST_STORED = 2;

  private final DepthMap.Entries depth;
  private final int width;
  private final PixelIndex index;

  /** For each pixel of a level: the sums of w, w d and w d^2, and the count. */
  private final float[][] sums = new float[Pyramid.LEVELS][];

  private float inverseDepth;
  private float variance;

  public DepthPyramid(DepthMap depth, Pinhole camera) {
    this.depth = depth.entries();
    width = camera.width();
    for (int level = 0; level < Pyramid.LEVELS; level++) {
      sums[level] =
          new float
              [level < FIRST_STORED ? 4 : 4 * stride(level) * ((camera.height() >> level) + 1)];
    }
    // With an odd height, a pixel of level 1 reaches one row further.
    index = new PixelIndex(this.depth.pixels(), (camera.height() + 2) * width);
    for (int y = 0; y < camera.height(); y++) {
      addRow(y);
    }
    for (int level = FIRST_STORED; level + 1 < Pyramid.LEVELS; level++) {
      for (int y = 0; y <= camera.height() >> level; y++) {
        addRowToNextLevel(level, y);
      }
    }
  }

  /** Looks a pixel up, for {@link #inverseDepth} and {@link #variance} to tell. */
  public void read(int level, int x, int y) {
    for (int from = level; from < Pyramid.LEVELS; from++) {
      int up = from - level;
      int i = from < FIRST_STORED ? gather(from, x >> up, y >> up) : cell(from, x >> up, y >> up);
      float[] sum = sums[from];
      if (sum[i + 3] > 0) {
        inverseDepth = sum[i + 1] / sum[i];
        float square = inverseDepth * inverseDepth;
        float spread = Math.abs(sum[i + 2] / sum[i] - square);
        variance = sum[i + 3] / sum[i] + spread + (from == 1 ? 0 : BORROWED * up * up * square);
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

  /** Sums a fine level's pixel into that level's only cell. */
  private int gather(int level, int x, int y) {
    float[] sum = sums[level];
    sum[0] = sum[1] = sum[2] = sum[3] = 0;
    for (int row = y << level; row < (y + 1) << level; row++) {
      int first = row * width + (x << level);
      int end = index.firstFrom(Math.min(first + (1 << level), (row + 1) * width));
      for (int entry = index.firstFrom(first); entry < end; entry++) {
        add(entry, sum, 0);
      }
    }
    return 0;
  }

  private void addRow(int y) {
    int row = cell(FIRST_STORED, 0, y >> FIRST_STORED);
    int end = index.firstFrom((y + 1) * width);
    for (int entry = index.firstFrom(y * width); entry < end; entry++) {
      add(
          entry,
          sums[FIRST_STORED],
          row + 4 * ((depth.pixels()[entry] - y * width) >> FIRST_STORED));
    }
  }

  private void add(int entry, float[] sum, int at) {
    float value = depth.inverseDepth(entry);
    float weight =
        1
            / (depth.variance(entry)
                + (depth.supports()[entry] < 2 ? UNCONFIRMED * value * value : 0));
    sum[at] += weight;
    sum[at + 1] += weight * value;
    sum[at + 2] += weight * value * value;
    sum[at + 3]++;
  }

  private void addRowToNextLevel(int level, int y) {
    float[] fine = sums[level];
    float[] coarse = sums[level + 1];
    int from = cell(level, 0, y);
    int to = cell(level + 1, 0, y >> 1);
    for (int x = 0; x < stride(level); x++) {
      int at = to + 4 * (x >> 1);
      int i = from + 4 * x;
      coarse[at] += fine[i];
      coarse[at + 1] += fine[i + 1];
      coarse[at + 2] += fine[i + 2];
      coarse[at + 3] += fine[i + 3];
    }
  }

  private int stride(int level) {
    return (width >> level) + 1;
  }

  private int cell(int level, int x, int y) {
    return 4 * (y * stride(level) + x);
  }
}
