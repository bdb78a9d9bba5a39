package org.semidense.core.geometry;

/**
 * Where a corner was seen, in square pixels from the principal point, and how fast it was moving,
 * in pixels a frame.
 */
public record Spot(double x, double y, double velocityX, double velocityY) {}
