package org.semidense.core.photometric;

import java.util.Arrays;
import org.semidense.core.map.Sightings;

/** Collects what a {@link PatchFinder} found, in rising order of landmark. */
public final class SightingsBuilder {
  private final short[] landmarks;
  private final float[] values;
  private int size;

  public SightingsBuilder(int capacity) {
    landmarks = new short[capacity];
    values = new float[capacity * Sightings.STRIDE];
  }

  public void add(int landmark, PatchFinder found) {
    int at = size * Sightings.STRIDE;
    landmarks[size++] = (short) landmark;
    values[at] = found.u;
    values[at + 1] = found.v;
    values[at + 2] = found.uu;
    values[at + 3] = found.uv;
    values[at + 4] = found.vv;
  }

  public Sightings build() {
    return new Sightings(
        Arrays.copyOf(landmarks, size), Arrays.copyOf(values, size * Sightings.STRIDE));
  }
}
