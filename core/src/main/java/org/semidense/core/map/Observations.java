package org.semidense.core.map;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Where one image shows the patches around a keyframe's landmarks. Each is the minimum of the
 * patch's photometric error, with that error's curvature.
 *
 * @param landmarks indices into the host keyframe's landmarks, rising
 * @param values {@link #STRIDE} floats an observation: u and v in pixels, then the uu, uv and vv
 *     terms of their information
 */
public record Observations(short[] landmarks, float[] values) {
  public static final int STRIDE = 5;
  public static final Observations NONE = new Observations(new short[0], new float[0]);

  /** Whether an observation holds both directions, each to better than a pixel and a half. */
  public boolean isCorner(int index) {
    float uu = values[index * STRIDE + 2];
    float uv = values[index * STRIDE + 3];
    float vv = values[index * STRIDE + 4];
    return uu * vv - uv * uv > 0.5f * (uu + vv);
  }

  public int corners() {
    int count = 0;
    for (int i = 0; i < size(); i++) {
      count += isCorner(i) ? 1 : 0;
    }
    return count;
  }

  public int size() {
    return landmarks.length;
  }

  /** These, with the information of all but the corners multiplied by a share. */
  public Observations withEdgesWeighted(float share) {
    float[] weighted = values.clone();
    for (int i = 0; i < size(); i++) {
      for (int k = 2; k < STRIDE && !isCorner(i); k++) {
        weighted[i * STRIDE + k] *= share;
      }
    }
    return new Observations(landmarks, weighted);
  }

  /** These, but for those of some landmarks. */
  public Observations without(IntPredicate removed) {
    short[] keptLandmarks = new short[size()];
    float[] keptValues = new float[values.length];
    int kept = 0;
    for (int i = 0; i < size(); i++) {
      if (!removed.test(landmarks[i])) {
        System.arraycopy(values, i * STRIDE, keptValues, kept * STRIDE, STRIDE);
        keptLandmarks[kept++] = landmarks[i];
      }
    }
    return new Observations(
        Arrays.copyOf(keptLandmarks, kept), Arrays.copyOf(keptValues, kept * STRIDE));
  }
}
