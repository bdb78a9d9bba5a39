package org.semidense.api;

import java.util.function.Supplier;
import org.semidense.formats.BadInputException;

/** A file will not do, or no map could be built. The message gives the cause and the way out. */
public final class SemidenseException extends RuntimeException {
  private static final long serialVersionUID = 1;

  SemidenseException(String message) {
    super(message);
  }

  /** Runs the work, and rewords the internal exception for bad input as this one. */
  static <T> T around(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      SemidenseException offered = new SemidenseException(String.valueOf(e.getMessage()));
      offered.initCause(e.getCause());
      throw offered;
    }
  }
}
