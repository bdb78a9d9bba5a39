package org.semidense.trajectory.imu;

import java.util.Arrays;
import org.semidense.core.lie.Vec3;

/** Searches and interpolates between sampled values. */
final class Series {
  private Series() {}

  /** The i whose interval from {@code times[i]} to {@code times[i + 1]} is nearest to a time. */
  static int before(double[] times, double time) {
    int found = Arrays.binarySearch(times, time);
    return Math.max(0, Math.min(times.length - 2, found >= 0 ? found : -found - 2));
  }

  /** How far through interval i a time lies, from 0 to 1. */
  static double share(double[] times, int i, double time) {
    return Math.max(0, Math.min(1, (time - times[i]) / (times[i + 1] - times[i])));
  }

  static Vec3 mix(Vec3 from, Vec3 to, double share) {
    return from.plus(to.minus(from).times(share));
  }
}
