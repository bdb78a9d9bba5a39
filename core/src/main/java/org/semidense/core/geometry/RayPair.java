package org.semidense.core.geometry;

import org.semidense.core.lie.SE3;
import org.semidense.core.lie.Vec3;

/** One point's directions from two cameras, each with z = 1. */
public record RayPair(Vec3 first, Vec3 second) {

  /**
   * Triangulates: the inverse depth d in the first camera that brings {@code R first + d t} nearest
   * to the second ray. It is negative for a point behind the camera, and 0 with no baseline.
   */
  public double inverseDepth(SE3 secondFromFirst) {
    Vec3 baseline = second.cross(secondFromFirst.translation());
    Vec3 parallax = second.cross(secondFromFirst.rotation().apply(first));
    return -baseline.dot(parallax) / (baseline.dot(baseline) + 1e-18);
  }

  /**
   * How far the second ray is from where a depth can put the first, on the plane z = 1. The inverse
   * depth may be from zero to {@code nearest}.
   */
  public double miss(SE3 secondFromFirst, double nearest) {
    double inverseDepth = Math.max(0, Math.min(nearest, inverseDepth(secondFromFirst)));
    Vec3 point = secondFromFirst.rescaled(inverseDepth).apply(first);
    return second.distanceTo(point.times(1 / Math.max(1e-3, point.z())));
  }
}
