package org.semidense.core.image;

import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.function.Supplier;

/** An upright input image. Its arrays are row by row with no padding, and never change. */
public interface Picture {
  int width();

  int height();

  /** One unsigned byte a pixel, from 0 to 255. */
  byte[] grey();

  /**
   * Red, green and blue bytes. Asked of keyframes only, from any thread, so it may be made late.
   */
  byte[] rgb();

  /** The same picture, in a form that leaves the heap while it waits, if its source has one. */
  default Optional<Supplier<Picture>> shelved() {
    return Optional.empty();
  }

  /** False only if every pixel is grey, which spares asking for each. */
  default boolean mayHaveColour() {
    return true;
  }

  /**
   * Gives the colour at (x, y) as 0xRRGGBB. A source can spare the pixels that are not asked for.
   */
  default IntBinaryOperator colours() {
    byte[] rgb = rgb();
    return (x, y) -> {
      int i = 3 * (y * width() + x);
      return (rgb[i] & 0xff) << 16 | (rgb[i + 1] & 0xff) << 8 | (rgb[i + 2] & 0xff);
    };
  }
}
