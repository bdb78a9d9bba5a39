package org.semidense.app.eval.plot;

import java.awt.Color;
import org.jfree.chart.renderer.PaintScale;

/** Viridis (Smith and van der Walt, CC0), from no error to the largest. It also reads in grey. */
record ErrorColours(double largest) implements PaintScale {
  private static final int[] STOPS = {
    0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
  };

  @Override
  public double getLowerBound() {
    return 0;
  }

  @Override
  public double getUpperBound() {
    return largest;
  }

  @Override
  public Color getPaint(double error) {
    double place = Math.max(0, Math.min(1, error / largest)) * (STOPS.length - 1);
    int stop = Math.min((int) place, STOPS.length - 2);
    int rgb = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      int from = (STOPS[stop] >> shift) & 255;
      int to = (STOPS[stop + 1] >> shift) & 255;
      rgb |= (int) Math.round(from + (to - from) * (place - stop)) << shift;
    }
    return new Color(rgb);
  }
}
