package org.semidense.core.image;

import java.util.Arrays;

/**
 * A grey image with values from 0 to 255, row by row. Pixels that are masked or outside the lens's
 * view hold NaN, which spreads through all arithmetic and fails every comparison.
 */
public record Image(int width, int height, float[] pixels) {

  private static final float FIXED_ONE = 1 << 16;

  /** A black one. */
  public static Image blank(int width, int height) {
    return new Image(width, height, new float[width * height]);
  }

  public static Image fromBytes(int width, int height, byte[] grey) {
    return ofBlockMeans(width, height, grey, 1);
  }

  /** The means of square blocks of {@code block} pixels a side. Partial ones are left out. */
  public static Image ofBlockMeans(int width, int height, byte[] grey, int block) {
    Image means = blank(width / block, height / block);
    means.setToBlockMeans(width, grey, block);
    return means;
  }

  /** Overwrites this with the same, from a picture with rows of {@code greyWidth}. */
  public void setToBlockMeans(int greyWidth, byte[] grey, int block) {
    if (block == 1) {
      ImageKernels.widen(grey, pixels);
      return;
    }
    Arrays.fill(pixels, 0);
    for (int y = 0; y < height * block; y++) {
      ImageKernels.addBlockShares(grey, y * greyWidth, block, pixels, y / block * width, width);
    }
  }

  public float at(int x, int y) {
    return pixels[y * width + x];
  }

  /** Bilinear interpolation, for 0 &lt;= x &lt; width - 1 and 0 &lt;= y &lt; height - 1. */
  public float sample(float x, float y) {
    int column = (int) x;
    int row = (int) y;
    return mix(row * width + column, x - column, y - row);
  }

  /** Samples {@code count} points, from (x, y) on in steps of (dx, dy), into {@code out}. */
  public void sampleLine(float x, float y, float dx, float dy, float[] out, int offset, int count) {
    // Fixed point, since Java's conversion from float to int is slow.
    int across = (int) (x * FIXED_ONE);
    int down = (int) (y * FIXED_ONE);
    int acrossStep = (int) (dx * FIXED_ONE);
    int downStep = (int) (dy * FIXED_ONE);
    for (int i = offset; i < offset + count; i++) {
      out[i] =
          mix(
              (down >> 16) * width + (across >> 16),
              (across & 0xffff) * (1 / FIXED_ONE),
              (down & 0xffff) * (1 / FIXED_ONE));
      across += acrossStep;
      down += downStep;
    }
  }

  /**
   * Starts to bring a box, which {@link #sample} may read, into the processor's cache. Its rows
   * then arrive together, and not one after the other. Java has no prefetch, so this reads them.
   */
  public void prefetch(float x, float y, float reachX, float reachY) {
    int left = (int) (x - reachX);
    int right = (int) (x + reachX) + 1;
    int top = (int) (y - reachY);
    int end = ((int) (y + reachY) + 2) * width;
    int bits = 0;
    for (int row = top * width; row < end; row += width) {
      bits |= Float.floatToRawIntBits(pixels[row + left] + pixels[row + right]);
    }
    if (bits == -1) {
      Thread.onSpinWait(); // A use, or the compiler would drop the reads.
    }
  }

  private float mix(int corner, float right, float below) {
    float top = pixels[corner] + right * (pixels[corner + 1] - pixels[corner]);
    float bottom =
        pixels[corner + width] + right * (pixels[corner + width + 1] - pixels[corner + width]);
    return top + below * (bottom - top);
  }

  /** The central difference to the right, at {@code y * width + x}. */
  public float gradientU(int pixel) {
    return 0.5f * (pixels[pixel + 1] - pixels[pixel - 1]);
  }

  public float gradientV(int pixel) {
    return 0.5f * (pixels[pixel + width] - pixels[pixel - width]);
  }

  /** The squared length of the gradient; 0 on the border. */
  public Image squaredGradient() {
    return squaredGradient(blank(width, height));
  }

  /** The same in an earlier result for an image of this size, or in a black image. */
  public Image squaredGradient(Image reused) {
    for (int y = 1; y < height - 1; y++) {
      ImageKernels.squaredGradients(
          pixels, y * width + 1, (y + 1) * width - 1, width, reused.pixels);
    }
    return reused;
  }
}
