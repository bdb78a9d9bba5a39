package org.semidense.app.imu;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.trajectory.imu.CalibrationBelief;
import org.semidense.trajectory.imu.ImuCalibration;
import org.semidense.viewer.backend.Chart;

/** The sliding window's estimates over a run. Immutable. */
record CalibrationHistory(List<CalibrationHistory.Entry> entries) {
  static final CalibrationHistory EMPTY = new CalibrationHistory(List.of());

  /** What was believed this many seconds after the first tracked frame. */
  record Entry(double seconds, CalibrationBelief belief) {}

  CalibrationHistory plus(double seconds, CalibrationBelief belief) {
    return new CalibrationHistory(
        Stream.concat(entries.stream(), Stream.of(new Entry(seconds, belief))).toList());
  }

  Optional<CalibrationBelief> last() {
    return entries.isEmpty()
        ? Optional.empty()
        : Optional.of(entries.get(entries.size() - 1).belief);
  }

  List<Chart> charts() {
    if (entries.isEmpty()) {
      return List.of();
    }
    SO3 latest = last().orElseThrow().mean().rotation();
    // A clock of another epoch would hide its milliseconds.
    double whole = Math.rint(last().orElseThrow().mean().clockOffset());
    return List.of(
        axes("IMU lever, cm", mean -> mean.lever().times(100)),
        axes(
            "IMU rotation from its latest, degrees",
            mean ->
                latest.inverse().times(mean.rotation()).rotationVector().times(Math.toDegrees(1))),
        new Chart(
            "IMU clock, ms",
            List.of(series("ahead", mean -> 1000 * (mean.clockOffset() - whole)))));
  }

  private Chart axes(String title, Function<ImuCalibration, Vec3> value) {
    return new Chart(
        title,
        List.of(
            series("x", mean -> value.apply(mean).x()),
            series("y", mean -> value.apply(mean).y()),
            series("z", mean -> value.apply(mean).z())));
  }

  private Chart.Series series(String name, ToDoubleFunction<ImuCalibration> value) {
    return new Chart.Series(
        name,
        entries.stream().mapToDouble(Entry::seconds).toArray(),
        entries.stream().map(entry -> entry.belief.mean()).mapToDouble(value).toArray());
  }
}
