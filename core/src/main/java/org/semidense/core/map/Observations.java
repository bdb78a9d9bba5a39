package org.semidense.core.map;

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

  public int size() {
    return landmarks.length;
  }
}
