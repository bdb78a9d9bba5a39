package org.semidense.core.photometric;

import java.util.Arrays;
import org.semidense.core.map.Observations;

/** Collects what a {@link PatchFinder} found, in rising order of landmark. */
public final class ObservationsBuilder {
  private final short[] landmarks;
  private final float[] values;
  private int size;

  public ObservationsBuilder(int capacity) {
    landmarks = new short[capacity];
    values = new float[capacity * Observations.STRIDE];
  }

  public void add(int landmark, PatchFinder found) {
    int at = size * Observations.STRIDE;
    landmarks[size++] = (short) landmark;
    values[at] = found.u;
    values[at + 1] = found.v;
    values[at + 2] = found.uu;
    values[at + 3] = found.uv;
    values[at + 4] = found.vv;
  }

  /** Appends what another has collected, of later landmarks. */
  public void addAll(ObservationsBuilder later) {
    System.arraycopy(later.landmarks, 0, landmarks, size, later.size);
    System.arraycopy(
        later.values, 0, values, size * Observations.STRIDE, later.size * Observations.STRIDE);
    size += later.size;
  }

  public Observations build() {
    return new Observations(
        Arrays.copyOf(landmarks, size), Arrays.copyOf(values, size * Observations.STRIDE));
  }
}
