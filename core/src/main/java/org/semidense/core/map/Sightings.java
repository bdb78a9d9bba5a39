package org.semidense.core.map;

/**
 * Where one image shows the patches around a keyframe's landmarks. Each is the minimum of the
 * patch's photometric error, with that error's curvature.
 *
 * @param landmarks indices into the host keyframe's landmarks, rising
 * @param values {@link #STRIDE} floats a sighting: u and v in pixels, then the uu, uv and vv terms
 *     of their information
 */
public record Sightings(short[] landmarks, float[] values) {
  public static final int STRIDE = 5;
  public static final Sightings NONE = new Sightings(new short[0], new float[0]);

  public int size() {
    return landmarks.length;
  }
}
