package org.semidense.core.image;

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
      levels[level] =
          new Image(
              width >> level, height >> level, new float[(width >> level) * (height >> level)]);
    }
  }

  /** A black one, to be filled. */
  public static Pyramid blank(int width, int height) {
    return new Pyramid(width, height, new float[width * height]);
  }

  public List<Image> levels() {
    return List.of(levels);
  }

  public Image level(int level) {
    return levels[level];
  }

  /** Makes each coarser level the means of 2x2 blocks of the one before. */
  void rebuild() {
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
