package org.semidense.core.status;

import java.util.Locale;

/**
 * A stretch of the path that may be wrong.
 *
 * @param recording which input of a continued map it is in, from 0
 * @param start with {@code end}, in seconds on that recording's clock; both belong to it
 */
public record Doubt(int recording, double start, double end, Trouble trouble) {
  public boolean covers(int frameRecording, double timestamp) {
    return recording == frameRecording && start <= timestamp && timestamp <= end;
  }

  /** The stretch, its cause and the way out, as sentences. */
  public String describe() {
    return String.format(
        Locale.ROOT,
        "Doubted from %.2f to %.2f s%s: %s. Next time, %s.",
        start,
        end,
        recording > 0 ? " of recording " + recording : "",
        trouble.cause(),
        trouble.advice());
  }
}
