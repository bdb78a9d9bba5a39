package org.semidense.viewer.ui;

import static org.semidense.viewer.ui.Theme.px;

import imgui.ImGui;
import imgui.extension.implot.ImPlot;
import imgui.extension.implot.flag.ImPlotAxis;
import imgui.extension.implot.flag.ImPlotAxisFlags;
import imgui.extension.implot.flag.ImPlotCol;
import imgui.extension.implot.flag.ImPlotCond;
import imgui.extension.implot.flag.ImPlotFlags;
import imgui.flag.ImGuiTableFlags;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.semidense.viewer.backend.Chart;

/** Plots charts side by side. */
final class Plots {
  private static final int[] COLOURS = {
    Theme.ACCENT, Theme.WARNING, Theme.GOOD, 0xc792ff, Theme.BAD
  };
  private static final int FLAGS =
      ImPlotFlags.NoTitle
          | ImPlotFlags.NoLegend
          | ImPlotFlags.NoMenus
          | ImPlotFlags.NoBoxSelect
          | ImPlotFlags.NoFrame
          | ImPlotFlags.NoChild
          | ImPlotFlags.AntiAliased;
  private static final int AXIS = ImPlotAxisFlags.NoTickMarks | ImPlotAxisFlags.NoLabel;

  private Plots() {}

  /** Fills the panel, and scrolls if there are more charts than fit across it. */
  static void draw(List<Chart> charts) {
    int columns =
        Math.max(1, Math.min(charts.size(), (int) (ImGui.getContentRegionAvailX() / px(290))));
    float height = ImGui.getWindowHeight() - ImGui.getTextLineHeightWithSpacing() - px(20);
    if (ImGui.beginTable("charts", columns, ImGuiTableFlags.SizingStretchSame)) {
      for (Chart chart : charts) {
        ImGui.tableNextColumn();
        draw(chart, height);
      }
      ImGui.endTable();
    }
  }

  /**
   * How far the axis goes from 0, upwards for a sign of 1 and downwards for -1. A spike, such as a
   * slow start, leaves the plot at twice the height that nine values in ten stay under.
   */
  static double reach(List<Chart.Series> all, int sign) {
    double most = 0;
    double usual = 0;
    for (Chart.Series series : all) {
      double[] values =
          Arrays.stream(series.values())
              .filter(Double::isFinite)
              .map(value -> sign * value)
              .sorted()
              .toArray();
      if (values.length > 0) {
        most = Math.max(most, values[values.length - 1]);
        usual = Math.max(usual, values[(int) (0.9 * (values.length - 1))]);
      }
    }
    return usual > 0 ? Math.min(most, 2 * usual) : most;
  }

  private static void draw(Chart chart, float height) {
    List<Chart.Series> all = chart.series();
    Widgets.text(Theme.DIM, chart.title());
    for (int i = 0; all.size() > 1 && i < all.size(); i++) {
      ImGui.sameLine();
      Widgets.text(COLOURS[i % COLOURS.length], all.get(i).name());
    }
    ImPlot.pushStyleColor(ImPlotCol.PlotBg, Theme.colour(Theme.BAR));
    ImPlot.pushStyleColor(ImPlotCol.AxisText, Theme.colour(Theme.DIM));
    if (ImPlot.beginPlot(chart.title(), -1, height, FLAGS)) {
      ImPlot.setupAxes("", "", AXIS, AXIS);
      // ImPlot's own fitting lags by a frame, and there may be no next frame.
      DoubleSummaryStatistics times =
          all.stream().flatMapToDouble(series -> Arrays.stream(series.times())).summaryStatistics();
      double low = -reach(all, -1);
      double high = reach(all, 1);
      double margin = 0.1 * (high - low);
      ImPlot.setupAxesLimits(
          0,
          Math.max(5, times.getMax()),
          low - margin,
          margin > 0 ? high + margin : 10,
          ImPlotCond.Always);
      ImPlot.setupAxisFormat(ImPlotAxis.X1, "%g s");
      for (int i = 0; i < all.size(); i++) {
        ImPlot.pushStyleColor(ImPlotCol.Line, Theme.colour(COLOURS[i % COLOURS.length]));
        ImPlot.plotLine(all.get(i).name(), all.get(i).times(), all.get(i).values());
        ImPlot.popStyleColor();
      }
      ImPlot.endPlot();
    }
    ImPlot.popStyleColor(2);
  }
}
