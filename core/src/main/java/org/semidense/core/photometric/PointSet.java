package org.semidense.core.photometric;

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
    float[] gradientV) {}
