package org.semidense.core.image;

import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A part of the input's pictures. */
public interface Region {
  /** Its share of the picture. */
  double share();

  /** Sets a mask, which has a byte for each pixel, to 0 on this part. */
  void clear(byte[] mask, int width, int height);

  /** Looks through the first frames of an input, which end with null. */
  @FunctionalInterface
  interface Search {
    Optional<Region> find(Supplier<@Nullable InputFrame> frames);
  }
}
