package org.semidense.core.image;

import java.util.List;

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

  public List<Image> levels() {
    return List.of(levels);
  }

  public Image level(int level) {
    return levels[level];
  }
}
