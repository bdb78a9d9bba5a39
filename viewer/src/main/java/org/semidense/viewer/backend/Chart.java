package org.semidense.viewer.backend;

import java.util.List;

/** Named series over time in seconds, to be plotted on shared axes. The title gives the unit. */
public record Chart(String title, List<Chart.Series> series) {
  /** One line. Its arrays have the same length and never change. */
  public record Series(String name, double[] times, double[] values) {}
}
