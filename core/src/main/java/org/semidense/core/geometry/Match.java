package org.semidense.core.geometry;

/** One corner in two frames. */
public record Match(Spot first, Spot second) {
  public RayPair rays(Optics optics) {
    return new RayPair(optics.ray(first), optics.ray(second));
  }
}
