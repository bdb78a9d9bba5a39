package org.semidense.mapping.inertial;

import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Sim3;
import org.semidense.mapping.refine.Unknown;
import org.semidense.mapping.state.MapState;

/** An unknown that the map has no place for, and that so holds its own value. */
final class Variable<V> implements Unknown<V> {
  private final int size;
  private final BiFunction<V, double[], V> plus;
  private V value;

  Variable(V value, int size, BiFunction<V, double[], V> plus) {
    this.value = value;
    this.size = size;
    this.plus = plus;
  }

  static Variable<double[]> vector(double... value) {
    return new Variable<>(value, value.length, (from, step) -> sum(from, 1, step));
  }

  /** It steps as a keyframe's does: by a twist in its own frame and unit. */
  static Variable<Sim3> pose(Sim3 worldFromCamera) {
    return new Variable<>(worldFromCamera, 6, (from, step) -> from.times(SE3.exp(step)));
  }

  static double[] sum(double[] one, double factor, double[] other) {
    return IntStream.range(0, one.length).mapToDouble(i -> one[i] + factor * other[i]).toArray();
  }

  V value() {
    return value;
  }

  void set(V newValue) {
    value = newValue;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public V read(MapState map) {
    return value;
  }

  @Override
  public V plus(V from, double[] step) {
    return plus.apply(from, step);
  }

  @Override
  public void write(MapState map, V newValue) {
    value = newValue;
  }
}
