package org.semidense.core.status;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a saved map keeps of how its run went.
 *
 * @param verdict null for a map that was saved without one
 * @param stamps of all the frames of the last recording, rising; empty if they were not kept
 * @param gaps of the last recording
 */
public record Assessment(@Nullable Verdict verdict, List<Double> stamps, List<Gap> gaps) {
  public static final Assessment NONE = new Assessment(null, List.of(), List.of());

  public Assessment withVerdict(@Nullable Verdict other) {
    return new Assessment(other, stamps, gaps);
  }
}
