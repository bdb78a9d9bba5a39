package org.semidense.app.run;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.semidense.core.lie.SO3;
import org.semidense.core.lie.Vec3;
import org.semidense.trajectory.imu.ImuCalibration;
import org.semidense.trajectory.imu.StampedBelief;
import org.semidense.viewer.backend.Chart;

/** Charts of how the IMU's calibration has settled. */
final class ImuCharts {
  private List<StampedBelief> history = List.of();
  private List<Chart> charts = List.of();

  /** The same charts until the history grows, since the window draws whenever they differ. */
  synchronized List<Chart> of(List<StampedBelief> latest) {
    if (latest.size() > history.size()) {
      history = latest;
      charts = draw(latest.get(latest.size() - 1).belief().mean());
    }
    return charts;
  }

  private List<Chart> draw(ImuCalibration last) {
    SO3 latest = last.rotation();
    // A clock of another epoch would hide its milliseconds.
    double whole = Math.rint(last.clockOffset());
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
        history.stream().mapToDouble(StampedBelief::seconds).toArray(),
        history.stream().map(entry -> entry.belief().mean()).mapToDouble(value).toArray());
  }
}
