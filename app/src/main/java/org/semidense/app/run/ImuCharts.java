package org.semidense.app.run;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.engine.imu.CalibrationHistory;
import org.semidense.trajectory.imu.ImuCalibration;
import org.semidense.viewer.backend.Chart;

/** Charts of how the IMU's calibration has settled. */
record ImuCharts(CalibrationHistory history) {
  List<Chart> charts() {
    if (history.entries().isEmpty()) {
      return List.of();
    }
    SO3 latest = history.last().orElseThrow().mean().rotation();
    // A clock of another epoch would hide its milliseconds.
    double whole = Math.rint(history.last().orElseThrow().mean().clockOffset());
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
        history.entries().stream().mapToDouble(CalibrationHistory.Entry::seconds).toArray(),
        history.entries().stream()
            .map(entry -> entry.belief().mean())
            .mapToDouble(value)
            .toArray());
  }
}
