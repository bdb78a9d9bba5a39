package org.semidense.app.demo;

/** A surface's colour before lighting. */
@FunctionalInterface
interface Paint {
  /** The colour, as 0xRRGGBB, at {@code s} metres across the face and {@code t} metres up it. */
  int at(Face face, double s, double t);
}
