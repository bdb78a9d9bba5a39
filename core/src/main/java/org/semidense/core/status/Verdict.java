package org.semidense.core.status;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;

/**
 * How far the largest map can be trusted.
 *
 * @param expectedError the path's expected RMS error after a Sim3 alignment, as a share of its
 *     length; NaN if it cannot be told
 */
public record Verdict(double expectedError, List<Doubt> doubts) {
  public Verdict {
    doubts = List.copyOf(doubts);
  }

  public boolean isGood() {
    return doubts.isEmpty();
  }

  /** The verdict in one word, as files and messages give it. */
  public String word() {
    return isGood() ? "good" : "doubtful";
  }

  /** Whether a frame lies in a doubted stretch. */
  public boolean isDoubted(int recording, double timestamp) {
    return troubleAt(recording, timestamp).isPresent();
  }

  /** Why a frame is doubted, if it is. */
  public Optional<Trouble> troubleAt(int recording, double timestamp) {
    return doubts.stream()
        .filter(doubt -> doubt.covers(recording, timestamp))
        .map(Doubt::trouble)
        .findFirst();
  }

  /** The verdict and the expected error as one sentence. */
  public String sentence() {
    String error =
        Double.isFinite(expectedError)
            ? ", with an expected error of " + percent() + " of the path's length"
            : "";
    return "The map is " + word() + error + ".";
  }

  /** The expected error to two digits, as in 0.25%. It must be finite. */
  public String percent() {
    return new BigDecimal(100 * expectedError, new MathContext(2)).toPlainString() + "%";
  }
}
