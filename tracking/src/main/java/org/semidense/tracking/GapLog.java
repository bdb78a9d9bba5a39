package org.semidense.tracking;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.semidense.core.status.Gap;
import org.semidense.core.status.Trouble;
import org.semidense.core.store.Frame;

/** The frames that have no pose, with the likely cause for each. */
final class GapLog {
  private record Miss(double timestamp, Trouble trouble) {}

  private final NavigableMap<Integer, Miss> misses = new TreeMap<>();

  void missed(Frame frame, Trouble trouble) {
    misses.put(frame.index(), new Miss(frame.timestamp(), trouble));
  }

  void posed(Frame frame) {
    misses.remove(frame.index());
  }

  int size() {
    return misses.size();
  }

  /** Runs of consecutive misses, each with its most frequent cause. */
  List<Gap> gaps() {
    List<Gap> gaps = new ArrayList<>();
    List<Miss> run = new ArrayList<>();
    misses.forEach(
        (index, miss) -> {
          run.add(miss);
          if (!misses.containsKey(index + 1)) {
            Trouble usual =
                Collections.max(
                    List.of(Trouble.values()),
                    Comparator.comparingLong(
                        cause -> run.stream().filter(m -> m.trouble() == cause).count()));
            gaps.add(new Gap(run.stream().map(Miss::timestamp).toList(), usual));
            run.clear();
          }
        });
    return gaps;
  }
}
