package org.semidense.core.image;

import java.util.Arrays;
import java.util.List;

/** An image at five sizes, each half the one before. Level 0 is the image itself. */
public final class Pyramid {
  public static final int LEVELS = 5;

  private final Image[] levels = new Image[LEVELS];

  public Pyramid(Image image) {
    this(image.width(), image.height(), image.pixels());
    rebuild();
  }

  private Pyramid(int width, int height, float[] pixels) {
    levels[0] = new Image(width, height, pixels);
    for (int level = 1; level < LEVELS; level++) {
      levels[level] = Image.blank(width >> level, height >> level);
    }
  }

  /** A black one, to be filled. */
  public static Pyramid blank(int width, int height) {
    return new Pyramid(width, height, new float[width * height]);
  }

  public Pyramid copy() {
    return blank(levels[0].width(), levels[0].height()).copyFrom(this);
  }

  /** Overwrites this with one of the same size. */
  public Pyramid copyFrom(Pyramid other) {
    for (int level = 0; level < LEVELS; level++) {
      float[] pixels = levels[level].pixels();
      System.arraycopy(other.levels[level].pixels(), 0, pixels, 0, pixels.length);
    }
    return this;
  }

  public List<Image> levels() {
    return List.of(levels);
  }

  public Image level(int level) {
    return levels[level];
  }

  /** Makes a rectangle of level 0 NaN, and on the other levels each pixel that it touches. */
  public void hide(int left, int top, int right, int bottom) {
    for (int level = 0; level < LEVELS; level++) {
      Image image = levels[level];
      int end = Math.min(image.width(), ((right - 1) >> level) + 1);
      for (int y = top >> level; y < Math.min(image.height(), ((bottom - 1) >> level) + 1); y++) {
        int row = y * image.width();
        Arrays.fill(image.pixels(), row + (left >> level), row + end, Float.NaN);
      }
    }
  }

  /** Makes each coarser level the means of 2x2 blocks of the one before. */
  public void rebuild() {
    for (int level = 1; level < LEVELS; level++) {
      Image fine = levels[level - 1];
      Image half = levels[level];
      for (int y = 0; y < half.height(); y++) {
        ImageKernels.halveRow(
            fine.pixels(), 2 * y * fine.width(), fine.width(), half.pixels(), y * half.width());
      }
    }
  }
}
