package org.semidense.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.semidense.core.lie.SE3;
import org.semidense.trajectory.imu.CalibrationBelief;
import org.semidense.trajectory.imu.ImuCalibration;
import org.semidense.trajectory.imu.StampedBelief;
import org.semidense.viewer.backend.Chart;

class ImuChartsTest {
  private static StampedBelief belief(double seconds, double clock) {
    return new StampedBelief(
        seconds,
        new CalibrationBelief(
            ImuCalibration.of(SE3.IDENTITY, clock), CommonOps_DDRM.identity(ImuCalibration.SIZE)));
  }

  @Test
  void showTheClockAndChangeOnlyWithTheHistory() {
    ImuCharts charts = new ImuCharts();
    assertThat(charts.of(List.of())).isEmpty();
    List<StampedBelief> history = List.of(belief(1, 5000.1), belief(2, 5000.125));
    List<Chart> shown = charts.of(history);
    assertThat(shown.get(2).series().get(0).values())
        .containsExactly(new double[] {100, 125}, within(1e-6));
    assertThat(charts.of(history)).isEqualTo(shown);
  }
}
