package org.semidense.core.photometric;

import org.semidense.core.image.Lanes;

/**
 * A keyframe's points on one pyramid level, as arrays padded to the vector width.
 *
 * @param x with {@code y}, the point on the plane z = 1
 * @param gradientU with {@code gradientV}, in grey levels a pixel
 */
public record PointSet(
    int size,
    float[] x,
    float[] y,
    float[] inverseDepth,
    float[] variance,
    float[] intensity,
    float[] gradientU,
    float[] gradientV) {

  /** Room for {@code size} points, for the caller to fill before it shares them. */
  public static PointSet allocate(int size) {
    int n = Lanes.padded(size);
    return new PointSet(
        size,
        new float[n],
        new float[n],
        new float[n],
        new float[n],
        new float[n],
        new float[n],
        new float[n]);
  }
}
