package org.semidense.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.semidense.engine.imu.ImuRun;
import org.semidense.formats.imu.ImuInput;
import org.semidense.formats.imu.ImuOptions;
import org.semidense.formats.imu.Recording;
import org.semidense.viewer.backend.Chart;

class ImuChartsTest {
  @Test
  void showTheClockAndChangeOnlyWithTheHistory(@TempDir Path folder) throws IOException {
    Path file = Recording.write(folder.resolve("imu.csv"), Recording.rows(8), 1);
    ImuOptions options = new ImuOptions(List.of(file), null, null, false, false);
    ImuRun imu =
        new ImuRun(ImuInput.open(options, Optional::empty, null, note -> {}).orElseThrow());
    ImuCharts charts = new ImuCharts();
    assertThat(charts.of(imu.history())).isEmpty();
    for (int seconds = 1; seconds < 8; seconds++) {
      imu.listener(0).onMap(30 * seconds, Recording.run(seconds, List.of()).map());
    }

    List<Chart> shown = charts.of(imu.history());
    double[] clock = shown.get(2).series().get(0).values();
    assertThat(clock[clock.length - 1]).isCloseTo(1000 * Recording.CLOCK, within(2.0));
    assertThat(charts.of(imu.history())).isEqualTo(shown);
  }
}
