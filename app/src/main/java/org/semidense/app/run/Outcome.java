package org.semidense.app.run;

import static org.semidense.formats.text.Numbers.count;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.semidense.core.map.MapSnapshot;
import org.semidense.core.status.Doubt;
import org.semidense.core.status.Gap;
import org.semidense.core.status.Verdict;
import org.semidense.formats.output.Results;

/**
 * How a run ended.
 *
 * @param input what to call the input in messages
 * @param saved whether the results were written to {@code folder}
 * @param seconds its wall time
 * @param fault what cut it short, or kept it from saving
 */
public record Outcome(
    String input,
    Results results,
    Path folder,
    boolean saved,
    double seconds,
    @Nullable Throwable fault) {

  /** Beyond this many, gaps and doubts are left to summary.json. */
  private static final int MOST_TOLD = 8;

  /** Whether any frame of this run got a pose. */
  public boolean hasMap() {
    return results.tracked() > 0;
  }

  /** What was made and where it is, a line each. For a run that has a map. */
  public List<String> report() {
    MapSnapshot map = results.run().map();
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            Locale.ROOT,
            "Tracked %d of %d frames in %.1f s: %s, %s, %s.",
            results.tracked(),
            results.run().status().frames(),
            seconds,
            count(map.keyframes().size(), "keyframe"),
            count(map.loopEdges(), "loop edge"),
            count(
                map.keyframes().stream()
                    .mapToLong(keyframe -> keyframe.depth().reliableCount())
                    .sum(),
                "point")));
    if (map.maps().size() > 1) {
      lines.add(
          map.maps().size()
              + " maps never joined. The smaller ones have files of their own, named with -map2 and so on.");
    }
    lines.addAll(results.remarks());
    Optional.ofNullable(results.run().verdict())
        .ifPresent(verdict -> lines.addAll(describe(verdict)));
    if (saved) {
      lines.add("The results are in " + folder);
    }
    return lines;
  }

  /** Whether there is a map, and its verdict is good. */
  public boolean isGood() {
    Verdict verdict = results.run().verdict();
    return hasMap() && verdict != null && verdict.isGood();
  }

  private static List<String> describe(Verdict verdict) {
    List<String> lines = new ArrayList<>(List.of(verdict.sentence()));
    verdict.doubts().stream().limit(MOST_TOLD).map(Doubt::describe).forEach(lines::add);
    if (verdict.doubts().size() > MOST_TOLD) {
      lines.add(
          "summary.json lists " + count(verdict.doubts().size() - MOST_TOLD, "more doubt") + ".");
    }
    return lines;
  }

  /** Where frames have no pose and why, a line each. */
  public List<String> gaps() {
    List<Gap> gaps = results.run().gaps();
    List<String> lines = new ArrayList<>();
    for (Gap gap : gaps.subList(0, Math.min(gaps.size(), MOST_TOLD))) {
      lines.add(
          String.format(
              Locale.ROOT,
              "No pose from %.2f to %.2f s (%s): %s.",
              gap.start(),
              gap.end(),
              count(gap.frames(), "frame"),
              gap.trouble().cause()));
    }
    if (gaps.size() > MOST_TOLD) {
      lines.add("summary.json lists " + count(gaps.size() - MOST_TOLD, "more gap") + ".");
    }
    return lines;
  }

  /** The reason and the way out, for a run that has no map. */
  public String whyNoMap() {
    return results.whyNoMap(input);
  }
}
