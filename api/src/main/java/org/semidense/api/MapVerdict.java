package org.semidense.api;

import java.util.List;
import org.semidense.core.status.Verdict;

/**
 * How far a map can be trusted.
 *
 * @param expectedError the path's expected RMS error after a Sim3 alignment, as a share of its
 *     length; NaN if it cannot be told
 * @param doubts the stretches of the path that may be wrong; none if the map is good
 */
public record MapVerdict(double expectedError, List<MapVerdict.Stretch> doubts) {
  /**
   * A stretch that may be wrong. Its cause and advice are for people to read, and may be reworded.
   *
   * @param recording which input of a continued map it is in, from 0
   * @param start with {@code end}, in seconds on that recording's clock
   */
  public record Stretch(int recording, double start, double end, String cause, String advice) {}

  public MapVerdict {
    doubts = List.copyOf(doubts);
  }

  static MapVerdict of(Verdict verdict) {
    return new MapVerdict(
        verdict.expectedError(),
        verdict.doubts().stream()
            .map(
                it ->
                    new Stretch(
                        it.recording(),
                        it.start(),
                        it.end(),
                        it.trouble().cause(),
                        it.trouble().advice()))
            .toList());
  }

  public boolean isGood() {
    return doubts.isEmpty();
  }
}
