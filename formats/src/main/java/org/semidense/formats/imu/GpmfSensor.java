package org.semidense.formats.imu;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.semidense.core.lie.Vec3;

/**
 * One sensor's samples in a GoPro's payloads, in SI units and the body's axes: x left, y backwards
 * and z up. A payload holds whatever had arrived, so its samples are timed by a line through the
 * counts and times of the payloads around it.
 */
final class GpmfSensor {
  /** Payloads on each side: enough to even out their jitter, too few for the clock to wander. */
  private static final int REACH = 15;

  /** In seconds. Counts and stamps that stray further from the payloads' times are damaged. */
  private static final double MOST_STRAY = 0.25;

  /**
   * One payload's samples.
   *
   * @param stamp of the first in seconds of the camera's own clock, or NaN
   * @param total how many there have been, these included, or NaN
   */
  private record Batch(
      double start, double seconds, double stamp, double total, List<Vec3> values) {}

  private final String key;
  private final List<Batch> batches = new ArrayList<>();

  GpmfSensor(String key) {
    this.key = key;
  }

  /** Takes a stream if it is this sensor's. Its payload began at {@code start} of the video. */
  void add(GpmfEntry stream, double start, double seconds) {
    double[] raw =
        stream.children().stream()
            .filter(entry -> entry.key().equals(key))
            .flatMapToDouble(entry -> Arrays.stream(entry.numbers()))
            .toArray();
    if (raw.length < 3 || (!batches.isEmpty() && start <= batches.get(batches.size() - 1).start)) {
      return;
    }
    double[] divisors = stream.child("SCAL").map(GpmfEntry::numbers).orElse(new double[] {1});
    String order = stream.child("ORIN").map(GpmfEntry::text).orElse("ZXY");
    if (divisors.length == 0 || !order.matches("(?i)(?=.*x)(?=.*y)(?=.*z)...")) {
      throw new IllegalArgumentException("a sensor's scale or axes make no sense");
    }
    List<Vec3> values = new ArrayList<>();
    for (int at = 0; at + 3 <= raw.length; at += 3) {
      double[] body = new double[3];
      for (int channel = 0; channel < 3; channel++) {
        char axis = order.charAt(channel);
        body[Character.toLowerCase(axis) - 'x'] =
            (Character.isLowerCase(axis) ? -1 : 1)
                * raw[at + channel]
                / divisors[channel % divisors.length];
      }
      values.add(Vec3.of(body, 0));
    }
    batches.add(
        new Batch(start, seconds, number(stream, "STMP") / 1e6, number(stream, "TSMP"), values));
  }

  int count() {
    return batches.stream().mapToInt(batch -> batch.values.size()).sum();
  }

  /** On the video's clock, to within the few milliseconds by which payloads lag. */
  SensorSeries series() {
    SensorSeries series = new SensorSeries();
    int first = 0;
    for (int next = 1; next <= batches.size(); next++) {
      if (next == batches.size() || !follows(batches.get(next - 1), batches.get(next))) {
        addRun(batches.subList(first, next), series);
        first = next;
      }
    }
    return series;
  }

  private static boolean follows(Batch before, Batch after) {
    double counted = after.total - before.total;
    return Math.abs(after.start - before.start - before.seconds) < MOST_STRAY
        && (Double.isNaN(counted) || counted == after.values.size());
  }

  private static void addRun(List<Batch> run, SensorSeries series) {
    double lag = run.stream().mapToDouble(batch -> batch.stamp - batch.start).average().orElse(0);
    boolean stamped =
        run.stream().allMatch(batch -> Math.abs(batch.stamp - lag - batch.start) < MOST_STRAY);
    double[] times =
        run.stream().mapToDouble(batch -> stamped ? batch.stamp - lag : batch.start).toArray();
    double[] counts = new double[run.size()];
    for (int k = 1; k < counts.length; k++) {
      counts[k] = counts[k - 1] + run.get(k - 1).values.size();
    }
    for (int k = 0; k < counts.length; k++) {
      int from = Math.max(0, k - REACH);
      int to = Math.min(counts.length, k + REACH + 1);
      double meanCount = Arrays.stream(counts, from, to).average().orElseThrow();
      double meanTime = Arrays.stream(times, from, to).average().orElseThrow();
      double spread = 0;
      double product = 0;
      for (int j = from; j < to; j++) {
        spread += Math.pow(counts[j] - meanCount, 2);
        product += (counts[j] - meanCount) * (times[j] - meanTime);
      }
      List<Vec3> values = run.get(k).values;
      double step = spread > 0 ? product / spread : run.get(k).seconds / values.size();
      for (int i = 0; i < values.size(); i++) {
        double time = meanTime + step * (counts[k] + i - meanCount);
        series.add(
            (int) counts[k] + i + 1, BigDecimal.valueOf(Math.round(1e7 * time), 7), values.get(i));
      }
    }
  }

  private static double number(GpmfEntry stream, String key) {
    return stream.child(key).map(GpmfEntry::number).orElse(Double.NaN);
  }
}
