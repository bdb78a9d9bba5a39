package org.semidense.engine.imu;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.semidense.trajectory.imu.CalibrationBelief;

/** The sliding window's estimates over a run. Immutable. */
public record CalibrationHistory(List<CalibrationHistory.Entry> entries) {
  static final CalibrationHistory EMPTY = new CalibrationHistory(List.of());

  /** What was believed this many seconds after the first tracked frame. */
  public record Entry(double seconds, CalibrationBelief belief) {}

  CalibrationHistory plus(double seconds, CalibrationBelief belief) {
    return new CalibrationHistory(
        Stream.concat(entries.stream(), Stream.of(new Entry(seconds, belief))).toList());
  }

  public Optional<CalibrationBelief> last() {
    return entries.isEmpty()
        ? Optional.empty()
        : Optional.of(entries.get(entries.size() - 1).belief);
  }
}
