package org.semidense.trajectory.imu;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.semidense.trajectory.spline.Residual;

/**
 * The standard deviation of each kind of residual. Nobody knows a map's jitter and drift
 * beforehand, nor an IMU's vibration, so they are learnt as variance components: each variance
 * becomes its residuals' sum of squares over their redundancy, the rows that the fit has not used
 * up.
 */
final class NoiseLevels {
  /** Student's t for visual residuals, so that a wrong pose or a jump of the map counts little. */
  private static final double DEGREES_OF_FREEDOM = 6;

  /** Huber's threshold for the IMU, in standard deviations, against knocks. */
  private static final double KNOCK = 4;

  /** The usual level counts as this many rows, which decides where the data say nothing. */
  private static final double USUAL_ROWS = 1;

  private final Map<NoiseSource, Level> levels;

  private record Level(double now, double usual, double floor) {
    Level after(Tally tally) {
      double sum = tally.squares * now * now + USUAL_ROWS * usual * usual;
      double variance = sum / (Math.max(0, tally.redundancy) + USUAL_ROWS);
      return new Level(Math.max(floor, Math.sqrt(variance)), usual, floor);
    }
  }

  private static final class Tally {
    double squares;
    double redundancy;
  }

  private NoiseLevels(Map<NoiseSource, Level> levels) {
    this.levels = levels;
  }

  static NoiseLevels usual(ImuNoise imu) {
    Map<NoiseSource, Level> levels = new EnumMap<>(NoiseSource.class);
    for (NoiseSource source : NoiseSource.values()) {
      double usual =
          switch (source) {
            case GYROSCOPE -> imu.gyroscope();
            case ACCELEROMETER -> imu.accelerometer();
            case GYROSCOPE_WALK -> imu.gyroscopeWalk();
            case ACCELEROMETER_WALK -> imu.accelerometerWalk();
            case POSITION_JITTER, POSITION_DRIFT, SCALE_DRIFT -> 1e-3;
            case ROTATION_JITTER, ROTATION_DRIFT -> 4e-4;
            case PRIOR -> 1;
          };
      levels.put(source, new Level(usual, usual, source.isVisual() ? usual / 20 : usual));
    }
    return new NoiseLevels(levels);
  }

  double of(NoiseSource source) {
    return Objects.requireNonNull(levels.get(source)).now;
  }

  /** A residual's inverse variance, lowered if it is an outlier. */
  double weight(NoiseSource source, Residual residual, double spread) {
    double weight = 1 / (of(source) * of(source) * spread);
    double squared = weight * residual.squaredNorm();
    if (source.isVisual()) {
      return weight * (DEGREES_OF_FREEDOM + residual.rows()) / (DEGREES_OF_FREEDOM + squared);
    }
    boolean sample = source == NoiseSource.GYROSCOPE || source == NoiseSource.ACCELEROMETER;
    return sample && squared > KNOCK * KNOCK ? weight * KNOCK / Math.sqrt(squared) : weight;
  }

  /** New levels from a problem's residuals, whose {@code leverage} was found with these levels. */
  NoiseLevels learnt(Consumer<NoiseSource.Sink> residuals, ToDoubleFunction<Residual> leverage) {
    Map<NoiseSource, Tally> tallies = new EnumMap<>(NoiseSource.class);
    residuals.accept(
        (source, residual, spread) -> {
          if (source != NoiseSource.PRIOR) {
            Tally tally = tallies.computeIfAbsent(source, unused -> new Tally());
            double weight = weight(source, residual, spread);
            tally.squares += weight * residual.squaredNorm();
            tally.redundancy += residual.rows() - weight * leverage.applyAsDouble(residual);
          }
        });
    Map<NoiseSource, Level> next = new EnumMap<>(levels);
    tallies.forEach(
        (source, tally) -> next.computeIfPresent(source, (key, old) -> old.after(tally)));
    return new NoiseLevels(next);
  }

  /** The largest change of a level, as the logarithm of its ratio. */
  double distanceTo(NoiseLevels other) {
    return levels.keySet().stream()
        .mapToDouble(source -> Math.abs(Math.log(of(source) / other.of(source))))
        .max()
        .orElse(0);
  }
}
