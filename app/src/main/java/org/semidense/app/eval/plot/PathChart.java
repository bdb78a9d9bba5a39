package org.semidense.app.eval.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Paint;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.RectangleEdge;
import org.semidense.trajectory.evaluation.PosePairs;
import org.semidense.trajectory.evaluation.Trajectory;

/** Both paths from above, at one scale in both directions, the estimate coloured by its error. */
final class PathChart {
  private static final int RUNS = 5000;
  private static final Shape START = new Ellipse2D.Double(-4.5, -4.5, 9, 9);

  /** Wider than the estimate, so that it still shows where the two agree. */
  private static final Stroke TRUTH = ChartStyle.solid(4.5f);

  private static final Stroke ESTIMATE = ChartStyle.solid(1.6f);

  private final PosePairs pairs;
  private final int across;
  private final int along;

  PathChart(PosePairs pairs) {
    this.pairs = pairs;
    // Up is z, as in robotics, unless the path is much flatter in y, a camera's down, or in x.
    double[] depths = {2 * length(0), 1.5 * length(1), length(2)};
    int up = depths[2] <= Math.min(depths[0], depths[1]) ? 2 : depths[1] <= depths[0] ? 1 : 0;
    this.across = up == 0 ? 1 : 0;
    this.along = up == 2 ? 1 : 2;
  }

  JFreeChart fittedTo(Rectangle2D area, double[] errors, ErrorUnit unit) {
    NumberAxis x = ChartStyle.axis("xyz".charAt(across) + " (m)");
    NumberAxis y = ChartStyle.axis("xyz".charAt(along) + " (m)");
    ErrorColours colours = new ErrorColours(unit.top(Arrays.stream(errors).max().orElse(0)));
    int[] shown = Curves.thin(pairs.truth(), errors, RUNS);
    XYPlot plot = new XYPlot(null, x, y, null);
    // Later layers lie beneath earlier ones.
    addLayer(plot, 0, pairs.truth(), new int[] {0}, startMark());
    addLayer(
        plot,
        1,
        pairs.estimate(),
        shown,
        colouredLine(i -> colours.getPaint(segmentError(errors, shown, i) * unit.factor())));
    addLayer(plot, 2, pairs.truth(), shown, truthLine());

    LegendItemCollection keys = new LegendItemCollection();
    keys.add(ChartStyle.key("Truth", TRUTH, ChartStyle.GREY));
    keys.add(ChartStyle.key("Estimate", ESTIMATE, colours.getPaint(colours.largest() / 2)));
    keys.add(
        new LegendItem(
            "Start", null, null, null, START, Color.WHITE, ChartStyle.solid(1.5f), ChartStyle.INK));
    double farthest = Math.max(Math.abs(extent(along).getMin()), Math.abs(extent(along).getMax()));
    JFreeChart chart = ChartStyle.chart(plot, keys, farthest < 1e4 ? 72 : 108);
    chart.addSubtitle(colourBar(colours, unit));
    equalise(x, y, dataArea(chart, area));
    return chart;
  }

  /** The larger error of the two ends of the segment that leads to a point. */
  private static double segmentError(double[] errors, int[] shown, int point) {
    int from = shown[Math.max(0, point - 1)];
    int to = shown[point];
    return from == Curves.BREAK || to == Curves.BREAK ? 0 : Math.max(errors[from], errors[to]);
  }

  private void addLayer(
      XYPlot plot, int layer, Trajectory path, int[] shown, XYLineAndShapeRenderer renderer) {
    plot.setDataset(
        layer,
        Curves.dataset(shown, i -> coordinate(path, i, across), i -> coordinate(path, i, along)));
    plot.setRenderer(layer, renderer);
  }

  private static XYLineAndShapeRenderer startMark() {
    XYLineAndShapeRenderer mark = new XYLineAndShapeRenderer(false, true);
    mark.setSeriesShape(0, START);
    mark.setSeriesPaint(0, Color.WHITE);
    mark.setUseOutlinePaint(true);
    mark.setSeriesOutlinePaint(0, ChartStyle.INK);
    mark.setSeriesOutlineStroke(0, ChartStyle.solid(1.5f));
    return mark;
  }

  private static XYLineAndShapeRenderer colouredLine(IntFunction<Color> colourOfPoint) {
    XYLineAndShapeRenderer line =
        new XYLineAndShapeRenderer(true, false) {
          private static final long serialVersionUID = 1;

          @Override
          public Paint getItemPaint(int series, int point) {
            return colourOfPoint.apply(point);
          }
        };
    line.setSeriesStroke(0, ESTIMATE);
    return line;
  }

  private static XYLineAndShapeRenderer truthLine() {
    XYLineAndShapeRenderer line = new XYLineAndShapeRenderer(true, false);
    line.setDrawSeriesLineAsPath(true);
    line.setSeriesPaint(0, ChartStyle.GREY);
    line.setSeriesStroke(0, TRUTH);
    return line;
  }

  private static PaintScaleLegend colourBar(ErrorColours colours, ErrorUnit unit) {
    NumberAxis axis = ChartStyle.axis("Position error (" + unit.symbol() + ")");
    PaintScaleLegend bar = new PaintScaleLegend(colours, axis);
    ChartStyle.setRange(axis, 0, colours.largest(), ChartStyle.tick(colours.largest(), 7));
    bar.setPosition(RectangleEdge.RIGHT);
    bar.setAxisLocation(AxisLocation.TOP_OR_RIGHT);
    bar.setStripWidth(12);
    bar.setSubdivisionCount(128);
    bar.setBackgroundPaint(null);
    bar.setMargin(2, 0, 46, 12);
    return bar;
  }

  /** Only a drawing tells how much room the legends and labels leave. */
  private static Rectangle2D dataArea(JFreeChart chart, Rectangle2D area) {
    ChartRenderingInfo layout = new ChartRenderingInfo(null);
    Graphics2D nowhere = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    chart.draw(nowhere, area, layout);
    nowhere.dispose();
    return layout.getPlotInfo().getDataArea();
  }

  private void equalise(NumberAxis x, NumberAxis y, Rectangle2D area) {
    double needed = Math.max(length(across) / area.getWidth(), length(along) / area.getHeight());
    double metresPerPoint = Math.max(1e-6, 1.08 * needed);
    double tick = ChartStyle.tick(metresPerPoint * area.getWidth(), 8);
    centre(x, extent(across), metresPerPoint * area.getWidth(), tick);
    centre(y, extent(along), metresPerPoint * area.getHeight(), tick);
  }

  private static void centre(
      NumberAxis axis, DoubleSummaryStatistics extent, double length, double tick) {
    double middle = (extent.getMin() + extent.getMax()) / 2;
    ChartStyle.setRange(axis, middle - length / 2, middle + length / 2, tick);
  }

  private double length(int axis) {
    DoubleSummaryStatistics extent = extent(axis);
    return extent.getMax() - extent.getMin();
  }

  private DoubleSummaryStatistics extent(int axis) {
    return Stream.of(pairs.truth(), pairs.estimate())
        .flatMapToDouble(
            path -> IntStream.range(0, path.size()).mapToDouble(i -> coordinate(path, i, axis)))
        .summaryStatistics();
  }

  private static double coordinate(Trajectory path, int index, int axis) {
    return path.position(index).toArray()[axis];
  }
}
