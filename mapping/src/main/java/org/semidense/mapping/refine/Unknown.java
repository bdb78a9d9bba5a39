package org.semidense.mapping.refine;

import java.util.List;
import org.semidense.mapping.state.MapState;

/**
 * One thing that a bundle adjustment can solve for. It is the name of the thing, not its value:
 * equal unknowns are the same one, so a record serves well.
 *
 * @param <V> its value, which is never changed in place
 */
public interface Unknown<V> {
  /** Its degrees of freedom. */
  int size();

  /** The value that the adjustment starts from, and uses throughout if this one is not freed. */
  V read(MapState map);

  V plus(V value, double[] step);

  void write(MapState map, V value);

  /** What is believed of it whenever it is freed. */
  default List<Factor> priors(BundleSettings settings) {
    return List.of();
  }
}
