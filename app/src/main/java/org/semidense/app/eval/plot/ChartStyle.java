package org.semidense.app.eval.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Stroke;
import java.awt.geom.Line2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jspecify.annotations.Nullable;

/** The look that the panels share: plain, on white, and legible in grey. */
final class ChartStyle {
  static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
  static final Color INK = new Color(0x222222);
  static final Color GREY = new Color(0xCCCCCC);
  static final Color ORANGE = new Color(0xD55E00);
  static final Color BLUE = new Color(0x31688E);
  static final Stroke THIN = new BasicStroke(0.8f);
  static final Stroke DASHED = dashed(6, 4);
  static final Stroke DOTTED = dashed(1.5f, 3);

  private static final Color GRID = new Color(0xE8E8E8);

  private ChartStyle() {}

  static Stroke solid(float width) {
    return new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  }

  private static Stroke dashed(float... pattern) {
    return new BasicStroke(1.3f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0);
  }

  static NumberAxis axis(@Nullable String label) {
    NumberAxis axis = new NumberAxis(label);
    axis.setLabelFont(FONT);
    axis.setLabelPaint(INK);
    axis.setTickLabelFont(FONT.deriveFont(13f));
    axis.setTickLabelPaint(INK);
    axis.setTickMarkPaint(INK);
    axis.setTickMarkStroke(THIN);
    axis.setTickMarkOutsideLength(3.5f);
    axis.setAxisLineVisible(false);
    return axis;
  }

  /** The least of 1, 2 or 5 times a power of ten that parts a length into at most so many. */
  static double tick(double length, int most) {
    double power = Math.pow(10, Math.floor(Math.log10(length / most)));
    double needed = length / most / power;
    return power * (needed <= 1 ? 1 : needed <= 2 ? 2 : needed <= 5 ? 5 : 10);
  }

  static void setRange(NumberAxis axis, double low, double high, double tick) {
    DecimalFormat format = new DecimalFormat("0", DecimalFormatSymbols.getInstance(Locale.ROOT));
    format.setMinimumFractionDigits((int) Math.max(0, Math.ceil(-Math.log10(tick) - 1e-9)));
    format.setNegativePrefix("\u2212");
    axis.setRange(low, high);
    axis.setTickUnit(new NumberTickUnit(tick, format, 0));
  }

  static LegendItem key(String label, Stroke stroke, Color colour) {
    return new LegendItem(
        label, null, null, null, new Line2D.Double(-12, 0, 12, 0), stroke, colour);
  }

  /** The room beside the axes is fixed, so that panels line up and a map keeps its proportions. */
  static JFreeChart chart(XYPlot plot, LegendItemCollection keys, double leftRoom) {
    AxisSpace room = new AxisSpace();
    room.setLeft(leftRoom);
    plot.setFixedRangeAxisSpace(room);
    plot.setInsets(new RectangleInsets(2, 2, 2, 14));
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setBackgroundPaint(Color.WHITE);
    plot.setOutlinePaint(INK);
    plot.setOutlineStroke(THIN);
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
    plot.setDomainGridlineStroke(THIN);
    plot.setRangeGridlineStroke(THIN);
    plot.setFixedLegendItems(keys);
    JFreeChart chart = new JFreeChart(null, FONT, plot, false);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(6, 4, 2, 2));
    LegendTitle legend = new LegendTitle(plot);
    legend.setPosition(RectangleEdge.TOP);
    legend.setHorizontalAlignment(HorizontalAlignment.LEFT);
    legend.setMargin(0, leftRoom, 0, 0);
    legend.setItemFont(FONT);
    legend.setItemPaint(INK);
    legend.setItemLabelPadding(new RectangleInsets(2, 4, 2, 14));
    chart.addLegend(legend);
    return chart;
  }
}
