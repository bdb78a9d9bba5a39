package org.semidense.trajectory.imu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.semidense.core.geometry.Robust;
import org.semidense.core.lie.Vec3;

/**
 * An IMU's readings, in its own axes and on its own clock.
 *
 * @param times in seconds, strictly rising; at least two
 * @param gyroscope in rad/s
 * @param accelerometer in m/s^2; at rest it reads gravity's size, upwards
 * @param interval the usual time from one sample to the next
 */
public record ImuSamples(
    double[] times, List<Vec3> gyroscope, List<Vec3> accelerometer, double interval)
    implements Sampled {

  /** In m/s^2. Earth's differs by up to 0.03, which the accelerometer's bias takes up. */
  public static final double GRAVITY = 9.81;

  /** Faster samples tell little that their means do not. */
  private static final double SHORTEST_USEFUL_INTERVAL = 0.005;

  public static ImuSamples of(double[] times, List<Vec3> gyroscope, List<Vec3> accelerometer) {
    // Over several samples, as some loggers stamp them in bursts.
    int stride = Math.max(1, Math.min(8, times.length / 8));
    double[] steps = new double[times.length - stride];
    Arrays.setAll(steps, i -> (times[i + stride] - times[i]) / stride);
    return new ImuSamples(times, gyroscope, accelerometer, Robust.median(steps));
  }

  /** Whether too much time passes after sample {@code i} to interpolate across. */
  public boolean gapAfter(int i) {
    return times[i + 1] - times[i] > Math.max(0.05, 3.5 * interval);
  }

  /** Whether there are samples all the way between two times. */
  public boolean covers(double from, double to) {
    if (from < start() || to > end()) {
      return false;
    }
    for (int i = Series.before(times, from); times[i] < to; i++) {
      if (gapAfter(i)) {
        return false;
      }
    }
    return true;
  }

  /** The same readings in other units. */
  public ImuSamples scaled(double gyroscopeFactor, double accelerometerFactor) {
    return new ImuSamples(
        times,
        gyroscope.stream().map(rate -> rate.times(gyroscopeFactor)).toList(),
        accelerometer.stream().map(force -> force.times(accelerometerFactor)).toList(),
        interval);
  }

  /** A fast IMU's samples averaged in runs, down to about 200 a second. */
  public ImuSamples thinned() {
    int run = (int) (SHORTEST_USEFUL_INTERVAL / interval + 0.1);
    if (run < 2 || size() < 2 * run) {
      return this;
    }
    double[] means = new double[size()];
    List<Vec3> rates = new ArrayList<>();
    List<Vec3> forces = new ArrayList<>();
    int next = 0;
    while (next < size()) {
      int first = next;
      double delay = 0;
      Vec3 rate = Vec3.ZERO;
      Vec3 force = Vec3.ZERO;
      do {
        delay += times[next] - times[first];
        rate = rate.plus(gyroscope.get(next));
        force = force.plus(accelerometer.get(next));
        next++;
      } while (next < size() && next - first < run && !gapAfter(next - 1));
      double share = 1.0 / (next - first);
      means[rates.size()] = times[first] + delay * share;
      rates.add(rate.times(share));
      forces.add(force.times(share));
    }
    return new ImuSamples(Arrays.copyOf(means, rates.size()), rates, forces, interval * run);
  }
}
