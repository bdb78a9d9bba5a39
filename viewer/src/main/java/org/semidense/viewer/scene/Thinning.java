package org.semidense.viewer.scene;

import java.util.Arrays;

/** Shares a budget of points among keyframes, so that the distant ones give up the most. */
public final class Thinning {
  private Thinning() {}

  /**
   * The share of its points that each keyframe may draw: {@code min(1, c * area)}, with the largest
   * c that keeps to the budget.
   *
   * @param areas how large each keyframe's cloud looks, in any unit, above 0
   */
  public static double[] shares(int[] points, double[] areas, long budget) {
    double[] shares = new double[points.length];
    if (Arrays.stream(points).asLongStream().sum() <= budget) {
      Arrays.fill(shares, 1);
      return shares;
    }
    double low = 1e-12;
    double high = 1e18;
    while (high > 1.001 * low) {
      double middle = Math.sqrt(low * high);
      double total = 0;
      for (int i = 0; i < points.length; i++) {
        total += points[i] * Math.min(1, middle * areas[i]);
      }
      if (total > budget) {
        high = middle;
      } else {
        low = middle;
      }
    }
    for (int i = 0; i < points.length; i++) {
      shares[i] = Math.min(1, low * areas[i]);
    }
    return shares;
  }
}
