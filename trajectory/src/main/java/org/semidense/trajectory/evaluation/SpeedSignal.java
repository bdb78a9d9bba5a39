package org.semidense.trajectory.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.semidense.core.lie.SE3;

/**
 * How fast a body turns or moves, at even steps of time from {@code start}. NaN marks a gap. No
 * choice of world or body changes the angular speed, and only a lever changes the linear one.
 */
record SpeedSignal(double start, double step, double[] values) {
  /** A speed is measured over this many steps. */
  static final int STEPS_PER_WINDOW = 4;

  /** Below this share of the shorter signal, an overlap is not considered. */
  private static final double LEAST_OVERLAP = 0.2;

  /** Below this share, an overlap counts for less, as short pieces match by chance. */
  private static final double FULL_OVERLAP = 0.5;

  /** An offset at which two signals are more alike than just before and after. */
  record Peak(double offset, double likeness) {}

  /** The stretch of time that a signal covers. */
  record Span(double start, double seconds) {
    /** A pause of more seconds than this is a stray stamp, or the start of another recording. */
    private static final double BREAK = 3600;

    /** The unbroken stretch around the middle pose. */
    static Span of(Trajectory path) {
      int first = path.size() / 2;
      int last = first;
      while (first > 0 && path.stamp(first) - path.stamp(first - 1) < BREAK) {
        first--;
      }
      while (last + 1 < path.size() && path.stamp(last + 1) - path.stamp(last) < BREAK) {
        last++;
      }
      return new Span(path.stamp(first), path.stamp(last) - path.stamp(first));
    }
  }

  static double turn(SE3 from, SE3 to) {
    return from.rotation().inverse().times(to.rotation()).angle();
  }

  static double move(SE3 from, SE3 to) {
    return from.translation().distanceTo(to.translation());
  }

  static SpeedSignal of(Interpolator path, double step, ToDoubleBiFunction<SE3, SE3> change) {
    Span span = Span.of(path.trajectory());
    double[] values = new double[(int) (span.seconds() / step) + 1];
    for (int i = 0; i < values.length; i++) {
      SE3 from = path.at(span.start() + i * step);
      SE3 to = path.at(span.start() + (i + STEPS_PER_WINDOW) * step);
      values[i] = from == null || to == null ? Double.NaN : change.applyAsDouble(from, to);
    }
    // The logarithm keeps a few wild poses from ruling the correlation.
    double usual = Arrays.stream(values).filter(v -> v > 0).average().orElse(1);
    return new SpeedSignal(
        span.start(), step, Arrays.stream(values).map(v -> Math.log1p(v / usual)).toArray());
  }

  /**
   * The peaks of the normalised cross-correlation over every offset, gaps left out (Padfield 2012).
   * The likeliest come first, and an offset is added to the other signal's times.
   */
  List<Peak> peaksAgainst(SpeedSignal other) {
    Fourier fourier = new Fourier(values.length + other.values.length);
    Fourier.Spectrum present = fourier.of(power(0));
    Fourier.Spectrum otherPresent = fourier.of(other.power(0));
    Fourier.Spectrum own = fourier.of(power(1));
    Fourier.Spectrum others = fourier.of(other.power(1));
    double[] count = fourier.correlate(present, otherPresent);
    double[] a = fourier.correlate(own, otherPresent);
    double[] b = fourier.correlate(present, others);
    double[] ab = fourier.correlate(own, others);
    double[] aa = fourier.correlate(fourier.of(power(2)), otherPresent);
    double[] bb = fourier.correlate(present, fourier.of(other.power(2)));
    double most = Math.max(1, Arrays.stream(count).max().orElseThrow());
    double[] correlation = new double[count.length];
    for (int i = 0; i < count.length; i++) {
      double variances = (aa[i] - a[i] * a[i] / count[i]) * (bb[i] - b[i] * b[i] / count[i]);
      if (count[i] >= LEAST_OVERLAP * most && variances > 1e-12) {
        correlation[i] = (ab[i] - a[i] * b[i] / count[i]) / Math.sqrt(variances);
      }
    }
    List<Peak> peaks = new ArrayList<>();
    for (int lag = 1 - other.values.length; lag < values.length; lag++) {
      int at = Math.floorMod(lag, count.length);
      if (correlation[at] > 0
          && correlation[at] > correlation[Math.floorMod(lag - 1, count.length)]
          && correlation[at] >= correlation[Math.floorMod(lag + 1, count.length)]) {
        double trust = Math.min(1, count[at] / most / FULL_OVERLAP);
        peaks.add(new Peak(start - other.start + lag * step, correlation[at] * trust));
      }
    }
    peaks.sort(Comparator.comparingDouble(peak -> -peak.likeness()));
    return peaks;
  }

  private double[] power(int exponent) {
    return Arrays.stream(values).map(v -> Double.isNaN(v) ? 0 : Math.pow(v, exponent)).toArray();
  }
}
