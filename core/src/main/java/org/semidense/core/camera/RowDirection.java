package org.semidense.core.camera;

/** The way that the sensor's readout travels across the upright image. */
public enum RowDirection {
  DOWN,
  UP,
  RIGHT,
  LEFT
}
