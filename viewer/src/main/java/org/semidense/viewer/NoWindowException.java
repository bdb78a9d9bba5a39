package org.semidense.viewer;

import org.jspecify.annotations.Nullable;

/** The window cannot be opened on this system. The message says why. */
public final class NoWindowException extends RuntimeException {
  private static final long serialVersionUID = 1;

  NoWindowException(String reason, @Nullable Throwable cause) {
    super(reason, cause);
  }
}
