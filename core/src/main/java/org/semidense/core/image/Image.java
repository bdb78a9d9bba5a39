package org.semidense.core.image;

/**
 * A grey image with values from 0 to 255, row by row. Pixels that are masked or outside the lens's
 * view hold NaN, which spreads through all arithmetic and fails every comparison.
 */
public record Image(int width, int height, float[] pixels) {

  private static final float FIXED_ONE = 1 << 16;

  public static Image fromBytes(int width, int height, byte[] grey) {
    float[] pixels = new float[width * height];
    ImageKernels.widen(grey, pixels);
    return new Image(width, height, pixels);
  }

  /** The means of square blocks of {@code block} pixels a side. Partial ones are left out. */
  public static Image ofBlockMeans(int width, int height, byte[] grey, int block) {
    if (block == 1) {
      return fromBytes(width, height, grey);
    }
    int columns = width / block;
    float[] means = new float[columns * (height / block)];
    for (int y = 0; y < height / block * block; y++) {
      ImageKernels.addBlockShares(grey, y * width, block, means, y / block * columns, columns);
    }
    return new Image(columns, height / block, means);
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
    float[] squares = new float[pixels.length];
    for (int y = 1; y < height - 1; y++) {
      ImageKernels.squaredGradients(pixels, y * width + 1, (y + 1) * width - 1, width, squares);
    }
    return new Image(width, height, squares);
  }
}
