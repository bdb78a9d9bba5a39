package org.semidense.core.image;

/** An image at five sizes, each half the one before. Level 0 is the image itself. */
public final class Pyramid {
  public static final int LEVELS = 5;

  private final Image[] levels = new Image[LEVELS];

  public Pyramid(Image image) {
    levels[0] = image;
    for (int level = 1; level < LEVELS; level++) {
      levels[level] = levels[level - 1].halved();
    }
  }

  public Image level(int level) {
    return levels[level];
  }
}
