package org.semidense.app.eval.plot;

import java.awt.Color;
import java.awt.Stroke;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.semidense.trajectory.evaluation.ErrorStatistics;
import org.semidense.trajectory.evaluation.Trajectory;

/** One kind of error over time, with its RMSE and median. */
final class ErrorChart {
  private static final int RUNS = 1500;

  private ErrorChart() {}

  static JFreeChart of(Trajectory clock, double[] errors, String name, ErrorUnit unit) {
    ErrorStatistics summary = ErrorStatistics.of(errors);
    NumberAxis time = ChartStyle.axis(clock.timed() ? "Time (s)" : "Frame");
    double duration = Math.max(1e-3, clock.duration());
    ChartStyle.setRange(time, 0, duration, ChartStyle.tick(duration, 8));
    NumberAxis size = ChartStyle.axis(name + " (" + unit.symbol() + ")");
    double top = 1.05 * unit.top(summary.max());
    ChartStyle.setRange(size, 0, top, ChartStyle.tick(top, 6));

    XYLineAndShapeRenderer line = new XYLineAndShapeRenderer(true, false);
    line.setDrawSeriesLineAsPath(true);
    line.setSeriesPaint(0, ChartStyle.BLUE);
    line.setSeriesStroke(0, ChartStyle.solid(1.1f));
    XYPlot plot = new XYPlot(null, time, size, line);
    plot.setDataset(
        Curves.dataset(
            Curves.thin(clock, errors, RUNS),
            i -> clock.stamp(i) - clock.start(),
            i -> errors[i] * unit.factor()));

    LegendItemCollection keys = new LegendItemCollection();
    keys.add(
        ChartStyle.key(
            "RMSE " + unit.format(summary.rmse()), ChartStyle.DASHED, ChartStyle.ORANGE));
    keys.add(
        ChartStyle.key(
            "Median " + unit.format(summary.median()), ChartStyle.DOTTED, ChartStyle.INK));
    level(plot, summary.rmse() * unit.factor(), ChartStyle.DASHED, ChartStyle.ORANGE);
    level(plot, summary.median() * unit.factor(), ChartStyle.DOTTED, ChartStyle.INK);
    return ChartStyle.chart(plot, keys, 64);
  }

  private static void level(XYPlot plot, double value, Stroke stroke, Color colour) {
    plot.addRangeMarker(new ValueMarker(value, colour, stroke));
  }
}
