package org.semidense.app.eval.plot;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.JFreeChart;
import org.semidense.formats.BadInputException;
import org.semidense.formats.output.AtomicFiles;
import org.semidense.formats.output.SafeWriter;
import org.semidense.trajectory.evaluation.PosePairs;
import org.w3c.dom.Element;

/** The paths from above, beside the position and rotation errors over time, as PNG or SVG. */
public final class Figure {
  private static final int WIDTH = 1100;
  private static final int HEIGHT = 480;
  private static final int PATH_WIDTH = 590;

  /** A PNG then has 300 pixels an inch across a page's two columns. */
  private static final int PIXELS_PER_POINT = 2;

  private final PosePairs pairs;

  private Figure(PosePairs pairs) {
    this.pairs = pairs;
  }

  /** Refuses, before any work, a kind of picture that cannot be drawn. */
  public static void check(Path file) {
    if (!endsIn(file, ".png") && !endsIn(file, ".svg")) {
      throw new BadInputException(
          "--plot " + file + " is no kind of picture that can be written. End it in .png or .svg.");
    }
  }

  /** Draws pairs that are aligned already. */
  public static void write(Path file, PosePairs pairs, SafeWriter writer) {
    System.setProperty("java.awt.headless", "true");
    requireFonts();
    Figure figure = new Figure(pairs);
    writer.write(file, endsIn(file, ".svg") ? AtomicFiles.text(figure::svg) : figure::png);
  }

  private static boolean endsIn(Path file, String extension) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
  }

  /** A server's Java often has no fonts, and says so in several ways. */
  private static void requireFonts() {
    try {
      new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics().drawString("0", 0, 0);
    } catch (LinkageError | InternalError | RuntimeException e) {
      throw new BadInputException(
          "--plot cannot draw text, as this Java finds no fonts. Install a full Java runtime and a"
              + " font (on Debian: default-jre and fonts-dejavu-core).",
          e);
    }
  }

  private void png(OutputStream out) throws IOException {
    BufferedImage image =
        new BufferedImage(
            PIXELS_PER_POINT * WIDTH, PIXELS_PER_POINT * HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
    draw(graphics);
    graphics.dispose();
    ImageIO.write(image, "png", out);
  }

  private void svg(Writer out) throws IOException {
    SVGGeneratorContext context;
    try {
      context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
    context.setPrecision(2);
    // Letters become outlines, since another machine's font would not fit this layout.
    SVGGraphics2D graphics = new SVGGraphics2D(context, true);
    graphics.setSVGCanvasSize(new Dimension(WIDTH, HEIGHT));
    draw(graphics);
    Element root = graphics.getRoot();
    root.setAttribute("viewBox", "0 0 " + WIDTH + " " + HEIGHT);
    graphics.stream(root, out, false, false);
  }

  private void draw(Graphics2D graphics) {
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, WIDTH, HEIGHT);
    double[] errors = pairs.positionErrors();
    ErrorUnit unit = ErrorUnit.forMetres(Arrays.stream(errors).max().orElse(0));
    Rectangle2D left = new Rectangle2D.Double(0, 0, PATH_WIDTH, HEIGHT);
    draw(graphics, new PathChart(pairs).fittedTo(left, errors, unit), left);
    draw(graphics, ErrorChart.of(pairs.truth(), errors, "Position error", unit), right(0));
    draw(
        graphics,
        ErrorChart.of(pairs.truth(), pairs.rotationErrors(), "Rotation error", ErrorUnit.DEGREES),
        right(1));
  }

  private static Rectangle2D right(int row) {
    return new Rectangle2D.Double(PATH_WIDTH, row * HEIGHT / 2.0, WIDTH - PATH_WIDTH, HEIGHT / 2.0);
  }

  private static void draw(Graphics2D graphics, JFreeChart chart, Rectangle2D area) {
    RenderingHints hints = chart.getRenderingHints();
    hints.put(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    chart.draw(graphics, area);
  }
}
