package org.semidense.core.image;

/**
 * A grey image with values from 0 to 255, row by row. Pixels that are masked or outside the lens's
 * view hold NaN, which spreads through all arithmetic and fails every comparison.
 */
public record Image(int width, int height, float[] pixels) {

  public static Image fromBytes(int width, int height, byte[] grey) {
    float[] pixels = new float[width * height];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = grey[i] & 0xff;
    }
    return new Image(width, height, pixels);
  }

  public float at(int x, int y) {
    return pixels[y * width + x];
  }

  /** Bilinear interpolation, for 0 &lt;= x &lt; width - 1 and 0 &lt;= y &lt; height - 1. */
  public float sample(float x, float y) {
    int column = (int) x;
    int row = (int) y;
    float right = x - column;
    int i = row * width + column;
    float top = pixels[i] + right * (pixels[i + 1] - pixels[i]);
    float bottom = pixels[i + width] + right * (pixels[i + width + 1] - pixels[i + width]);
    return top + (y - row) * (bottom - top);
  }

  /** The means of 2x2 blocks. */
  public Image halved() {
    int halfWidth = width / 2;
    float[] half = new float[halfWidth * (height / 2)];
    for (int y = 0; y < height / 2; y++) {
      for (int x = 0; x < halfWidth; x++) {
        int i = 2 * (y * width + x);
        half[y * halfWidth + x] =
            0.25f * ((pixels[i] + pixels[i + width]) + (pixels[i + 1] + pixels[i + width + 1]));
      }
    }
    return new Image(halfWidth, height / 2, half);
  }
}
