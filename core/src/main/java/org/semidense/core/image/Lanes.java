package org.semidense.core.image;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector width of this processor, and sums over it that are the same on every run. */
public final class Lanes {
  public static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  public static final int WIDTH = FLOATS.length();

  private Lanes() {}

  /** The least multiple of the width that holds {@code count} values. */
  public static int padded(int count) {
    return (count + WIDTH - 1) / WIDTH * WIDTH;
  }

  /** Adds stored lanes from left to right; {@code reduceLanes} promises no order. */
  public static float sum(float[] lanes, int from, int count) {
    float sum = 0;
    for (int i = 0; i < count; i++) {
      sum += lanes[from + i];
    }
    return sum;
  }
}
