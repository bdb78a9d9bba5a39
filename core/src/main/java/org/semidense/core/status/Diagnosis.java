package org.semidense.core.status;

import java.util.Optional;
import org.semidense.core.image.Image;
import org.semidense.core.image.Pyramid;

/** Tells from a frame's image why it may be of no use. */
public final class Diagnosis {
  private static final double DARK = 22;

  /** The least share of pixels with a clear gradient, on level 2. */
  private static final double LEAST_TEXTURE = 0.02;

  /** A sharp image of a usual scene has about 0.4. */
  private static final double LEAST_SHARPNESS = 0.1;

  private Diagnosis() {}

  /** Dark or bare, which rules out any pose. */
  public static Optional<Trouble> blindness(Pyramid pyramid) {
    Image image = pyramid.level(2);
    if (share(image.squaredGradient(), 9) >= LEAST_TEXTURE) {
      return Optional.empty();
    }
    return Optional.of(share(image, DARK) < 0.5 ? Trouble.DARK : Trouble.NO_TEXTURE);
  }

  public static boolean isBlurred(Pyramid pyramid) {
    return sharpness(pyramid) < LEAST_SHARPNESS;
  }

  /** Fine detail over coarse detail. */
  public static double sharpness(Pyramid pyramid) {
    return detail(pyramid.level(0)) / (1e-3 + detail(pyramid.level(2)));
  }

  private static double share(Image image, double threshold) {
    int above = 0;
    for (float value : image.pixels()) {
      above += value > threshold ? 1 : 0;
    }
    return (double) above / image.pixels().length;
  }

  private static double detail(Image image) {
    int stride = Math.max(1, image.pixels().length / 5000) | 1;
    double sum = 0;
    int count = 0;
    for (int i = image.width(); i < image.pixels().length - image.width(); i += stride) {
      float across = image.gradientU(i);
      float down = image.gradientV(i);
      float square = across * across + down * down;
      sum += Float.isNaN(square) ? 0 : square;
      count++;
    }
    return sum / Math.max(1, count);
  }
}
