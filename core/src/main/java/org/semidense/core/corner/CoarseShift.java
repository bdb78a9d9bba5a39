package org.semidense.core.corner;

import org.semidense.core.image.Image;
import org.semidense.core.image.Pyramid;

/** The shift of a whole image, by trying all of them at the coarsest level. */
final class CoarseShift {
  private static final int LEVEL = Pyramid.LEVELS - 1;

  private CoarseShift() {}

  /** The motion {u, v} in level-0 pixels, up to a third of the image, that correlates best. */
  static float[] between(Pyramid from, Pyramid to) {
    Image before = from.level(LEVEL);
    Image after = to.level(LEVEL);
    float[] shift = new float[2];
    double best = 0;
    for (int dy = -before.height() / 3; dy <= before.height() / 3; dy++) {
      for (int dx = -before.width() / 3; dx <= before.width() / 3; dx++) {
        double correlation = correlation(before, after, dx, dy);
        if (correlation > best) {
          best = correlation;
          shift[0] = dx << LEVEL;
          shift[1] = dy << LEVEL;
        }
      }
    }
    return shift;
  }

  /** Correlates diagonal differences, which shading and exposure hardly change. */
  private static double correlation(Image before, Image after, int dx, int dy) {
    double product = 0;
    double energyBefore = 0;
    double energyAfter = 0;
    for (int y = Math.max(0, -dy); y < before.height() - 1 - Math.max(0, dy); y++) {
      for (int x = Math.max(0, -dx); x < before.width() - 1 - Math.max(0, dx); x++) {
        float a = before.at(x + 1, y + 1) - before.at(x, y);
        float b = after.at(x + dx + 1, y + dy + 1) - after.at(x + dx, y + dy);
        if (!Float.isNaN(a + b)) {
          product += a * b;
          energyBefore += a * a;
          energyAfter += b * b;
        }
      }
    }
    return product / Math.sqrt(energyBefore * energyAfter);
  }
}
