package org.semidense.formats.imu;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.semidense.core.geometry.Robust;
import org.semidense.core.lie.Vec3;

/** One three-axis sensor's readings, on stamps of its own and in any unit. */
final class SensorSeries {
  /** Nothing is interpolated across a step this many times the usual one. */
  private static final int GAP = 12;

  private record Reading(int number, Vec3 value) {}

  private final NavigableMap<BigDecimal, Reading> readings = new TreeMap<>();

  /** {@code number} is that of the line, or of whatever else holds the reading. */
  void add(int number, BigDecimal stamp, Vec3 value) {
    readings.putIfAbsent(stamp, new Reading(number, value));
  }

  /** The median size of the readings, or 0 if there are none. */
  double usualSize() {
    return readings.isEmpty()
        ? 0
        : Robust.median(readings.values().stream().mapToDouble(one -> one.value.norm()).toArray());
  }

  SensorSeries plus(SensorSeries other) {
    SensorSeries sum = new SensorSeries();
    pair(other, (number, stamp, own, others) -> sum.add(number, stamp, own.plus(others)));
    return sum;
  }

  /** Takes two sensors' values at one stamp. */
  interface Pairs {
    void accept(int number, BigDecimal stamp, Vec3 own, Vec3 others);
  }

  /** Both sensors at each stamp of the faster one, where the slower can be interpolated. */
  void pair(SensorSeries other, Pairs pairs) {
    double othersStep = other.usualStep();
    if (othersStep < 0.9 * usualStep()) {
      other.pair(this, (number, stamp, others, own) -> pairs.accept(number, stamp, own, others));
      return;
    }
    readings.forEach(
        (stamp, own) ->
            other
                .at(stamp, GAP * othersStep)
                .ifPresent(value -> pairs.accept(own.number, stamp, own.value, value)));
  }

  private Optional<Vec3> at(BigDecimal stamp, double longestStep) {
    Map.Entry<BigDecimal, Reading> before = readings.floorEntry(stamp);
    Map.Entry<BigDecimal, Reading> after = readings.ceilingEntry(stamp);
    if (before == null || after == null) {
      return Optional.empty();
    }
    double step = after.getKey().subtract(before.getKey()).doubleValue();
    double share = step == 0 ? 0 : stamp.subtract(before.getKey()).doubleValue() / step;
    Vec3 from = before.getValue().value;
    return step > longestStep
        ? Optional.empty()
        : Optional.of(from.plus(after.getValue().value.minus(from).times(share)));
  }

  /** Over several readings, as some loggers stamp them in bursts. */
  private double usualStep() {
    List<BigDecimal> stamps = List.copyOf(readings.keySet());
    int stride = Math.min(8, stamps.size() / 2);
    return stride == 0
        ? 0
        : Robust.median(
            IntStream.range(stride, stamps.size())
                .mapToDouble(
                    i -> stamps.get(i).subtract(stamps.get(i - stride)).doubleValue() / stride)
                .toArray());
  }
}
