package org.semidense.trajectory.imu;

import org.jspecify.annotations.Nullable;
import org.semidense.core.lie.Vec3;

/** Running sums of a gyroscope's readings, which give the mean over any span at once. */
final class GyroIntegral {
  private final double[] times;
  private final Vec3[] sums;
  private final int[] gapsBefore;

  GyroIntegral(ImuSamples samples) {
    times = samples.times();
    sums = new Vec3[times.length];
    gapsBefore = new int[times.length];
    sums[0] = Vec3.ZERO;
    for (int i = 1; i < times.length; i++) {
      Vec3 rate = Series.mix(samples.gyroscope().get(i - 1), samples.gyroscope().get(i), 0.5);
      sums[i] = sums[i - 1].plus(rate.times(times[i] - times[i - 1]));
      gapsBefore[i] = gapsBefore[i - 1] + (samples.gapAfter(i - 1) ? 1 : 0);
    }
  }

  /** Null where samples are missing. */
  @Nullable Vec3 meanRate(double from, double to) {
    if (from < times[0] || to > times[times.length - 1]) {
      return null;
    }
    int i = Series.before(times, from);
    int j = Series.before(times, to);
    if (gapsBefore[j + 1] > gapsBefore[i]) {
      return null;
    }
    Vec3 begin = Series.mix(sums[i], sums[i + 1], Series.share(times, i, from));
    Vec3 end = Series.mix(sums[j], sums[j + 1], Series.share(times, j, to));
    return end.minus(begin).times(1 / (to - from));
  }
}
