package org.semidense.viewer.scene;

import java.util.Arrays;

/** Maps positive values onto the palette's ramp, logarithmically. Either end may be the larger. */
public record ColourScale(double blue, double red) {
  /** The scale that spans all but the outermost of these values, rising towards red. */
  public static ColourScale spanning(double[] values) {
    double[] sorted =
        Arrays.stream(values).filter(v -> v > 0 && Double.isFinite(v)).sorted().toArray();
    if (sorted.length == 0) {
      return new ColourScale(0.1, 10);
    }
    double low = sorted[sorted.length / 30];
    double high = sorted[sorted.length - 1 - sorted.length / 30];
    return new ColourScale(low, Math.max(high, 1.2 * low));
  }

  public ColourScale reversed() {
    return new ColourScale(red, blue);
  }

  public ColourScale times(double factor) {
    return new ColourScale(blue * factor, red * factor);
  }

  public int colour(double value) {
    return Palette.ramp(Math.log(value / blue) / Math.log(red / blue));
  }

  /** The value in the middle of the ramp. */
  public double middle() {
    return Math.sqrt(blue * red);
  }
}
