package org.semidense.formats;

/** Bad usage or input, exit status 2. The message names the thing, the cause and the way out. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
