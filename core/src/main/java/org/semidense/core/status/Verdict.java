package org.semidense.core.status;

import java.util.List;

/**
 * How far the largest map can be trusted.
 *
 * @param expectedError the path's expected RMS error after a Sim3 alignment, as a share of its
 *     length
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
    return doubts.stream().anyMatch(doubt -> doubt.covers(recording, timestamp));
  }
}
