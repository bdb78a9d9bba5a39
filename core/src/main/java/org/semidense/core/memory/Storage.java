package org.semidense.core.memory;

import java.util.Optional;
import java.util.function.Supplier;

/** A place outside the heap. Safe from any thread. */
@FunctionalInterface
public interface Storage {
  /**
   * Stores bytes for as long as the result is held, which gives them back.
   *
   * @return empty if there is no room
   */
  Optional<Supplier<byte[]>> put(byte[] bytes);
}
