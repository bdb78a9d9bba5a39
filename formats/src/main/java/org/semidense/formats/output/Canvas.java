package org.semidense.formats.output;

import org.semidense.core.lie.Vec3;

/** A picture that takes points with a depth test, and then smooth lines on top. */
final class Canvas {
  /** Points this many pixels apart in depth count as one surface, and their colours mix. */
  private static final float SURFACE = 12;

  /** The share of the pixels below which points are drawn larger. */
  private static final double SPARSE = 0.1;

  static final int BACKGROUND = 0x11151c;

  private final int width;
  private final int height;
  private final int[] pixels;
  private final float[] depths;
  private final int[] hits;
  private long points;
  private int covered;

  Canvas(int width, int height) {
    this.width = width;
    this.height = height;
    pixels = new int[width * height];
    depths = new float[pixels.length];
    hits = new int[pixels.length];
  }

  /** From colour {@code a} at a weight of 0 to {@code b} at 256. Colours are 0xRRGGBB. */
  static int mix(int a, int b, int weight) {
    int redBlue = (a & 0xff00ff) * (256 - weight) + (b & 0xff00ff) * weight + 0x800080;
    int green = (a & 0xff00) * (256 - weight) + (b & 0xff00) * weight + 0x8000;
    return ((redBlue & 0xff00ff00) | (green & 0xff0000)) >>> 8;
  }

  void point(double x, double y, double z, int rgb) {
    if (!(x >= 0 && x < width && y >= 0 && y < height)) {
      return;
    }
    int at = width * (int) y + (int) x;
    int count = ++hits[at];
    points++;
    if (count == 1) {
      covered++;
      pixels[at] = rgb;
      depths[at] = (float) z;
    } else if (z < depths[at] - SURFACE) {
      // A lone stray point only tints the surface behind it.
      pixels[at] = mix(pixels[at], rgb, 150);
      depths[at] = (float) z;
    } else {
      pixels[at] = mix(pixels[at], rgb, z < depths[at] + SURFACE ? 80 : 16);
    }
  }

  /** Lays the points on the background. The fewer hit a pixel, the fainter it is. */
  void develop() {
    double usualHits = (double) points / Math.max(1, covered);
    int[] opacities = new int[256];
    for (int count = 1; count < opacities.length; count++) {
      opacities[count] = (int) (256 - 190 * Math.exp(-2.2 * count / usualHits));
    }
    boolean sparse = covered < SPARSE * pixels.length;
    for (int y = height - 1; y >= 0; y--) {
      developRow(y, opacities, sparse && y > 0);
    }
  }

  /** With {@code bold}, an empty pixel borrows from those above and to its left. */
  private void developRow(int y, int[] opacities, boolean bold) {
    for (int at = (y + 1) * width - 1; at >= y * width; at--) {
      int source = bold && hits[at] == 0 ? (hits[at - 1] > 0 ? at - 1 : at - width) : at;
      int opacity = opacities[Math.min(255, hits[source])];
      pixels[at] = mix(BACKGROUND, pixels[source], source == at ? opacity : opacity / 2);
    }
  }

  /** Draws a line with round ends. One that ends far outside the picture is left out. */
  void line(Vec3 from, Vec3 to, double thickness, int rgb) {
    double dx = to.x() - from.x();
    double dy = to.y() - from.y();
    double squared = Math.max(1e-12, dx * dx + dy * dy);
    double reach = thickness / 2 + 0.5;
    if (!(squared < 4.0 * width * width)) {
      return;
    }
    int left = (int) Math.max(0, Math.min(from.x(), to.x()) - reach);
    int right = (int) Math.min(width - 1, Math.max(from.x(), to.x()) + reach);
    int top = (int) Math.max(0, Math.min(from.y(), to.y()) - reach);
    int bottom = (int) Math.min(height - 1, Math.max(from.y(), to.y()) + reach);
    for (int y = top; y <= bottom; y++) {
      for (int x = left; x <= right; x++) {
        double px = x + 0.5 - from.x();
        double py = y + 0.5 - from.y();
        double along = Math.max(0, Math.min(1, (px * dx + py * dy) / squared));
        px -= along * dx;
        py -= along * dy;
        double cover = Math.min(1, reach - Math.sqrt(px * px + py * py));
        if (cover > 0) {
          pixels[y * width + x] = mix(pixels[y * width + x], rgb, (int) (256 * cover));
        }
      }
    }
  }

  int[] pixels() {
    return pixels;
  }
}
