package org.semidense.trajectory.spline;

/**
 * The uniform knots of a cubic B-spline. Segment i starts at {@code start + i * interval} seconds
 * and is shaped by controls i to i + 3.
 */
public record Knots(double start, double interval, int segments) {
  public Knots {
    if (!(interval > 0) || segments < 1) {
      throw new IllegalArgumentException("A spline needs a segment of positive length");
    }
  }

  /** Knots from {@code start} to {@code end} exactly, about {@code interval} apart. */
  public static Knots spanning(double start, double end, double interval) {
    int segments = (int) Math.max(1, Math.round((end - start) / interval));
    return new Knots(start, (end - start) / segments, segments);
  }

  public int controls() {
    return segments + 3;
  }

  /** The time at which a control weighs most, and so lies nearest to the curve. */
  public double timeOf(int control) {
    return start + (control - 1) * interval;
  }

  /** Beyond either end, the nearest segment's polynomial is carried on. */
  public Basis basis(double time) {
    double place = (time - start) / interval;
    int segment = (int) Math.max(0, Math.min(segments - 1, Math.floor(place)));
    return basis(segment, place - segment);
  }

  /** The basis at the share {@code u} of a segment. */
  Basis basis(int segment, double u) {
    double v = 1 - u;
    double perSecond = 1 / interval;
    double perSquare = perSecond * perSecond;
    return new Basis(
        segment,
        new double[] {1, 1 - v * v * v / 6, (1 + u * (3 + u * (3 - 2 * u))) / 6, u * u * u / 6},
        new double[] {0, v * v / 2 * perSecond, (0.5 + u * v) * perSecond, u * u / 2 * perSecond},
        new double[] {0, -v * perSquare, (v - u) * perSquare, u * perSquare});
  }

  /**
   * The cumulative weights of controls {@code first} to {@code first + 3}, and their first and
   * second derivatives by time.
   */
  public record Basis(int first, double[] value, double[] rate, double[] curvature) {}
}
