package org.semidense.core.image;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector width of this processor, and sums over it that are the same on every run. */
public final class Lanes {
  /**
   * The one species of the whole program: with two, the compiler's type profiles mix and vectors
   * are boxed. Eight lanes are a patch's row, and give the same sums with AVX2 as with AVX-512.
   */
  public static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() >= 8
          ? FloatVector.SPECIES_256
          : FloatVector.SPECIES_128;

  public static final int WIDTH = FLOATS.length();

  private Lanes() {}

  /** The least multiple of the width that holds {@code count} values. */
  public static int padded(int count) {
    return (count + WIDTH - 1) / WIDTH * WIDTH;
  }

  /** Adds up a stored vector in a fixed order; {@code reduceLanes} promises none. */
  public static float sum(float[] lanes, int at) {
    float low = (lanes[at] + lanes[at + 1]) + (lanes[at + 2] + lanes[at + 3]);
    return WIDTH == 4
        ? low
        : low + ((lanes[at + 4] + lanes[at + 5]) + (lanes[at + 6] + lanes[at + 7]));
  }
}
