package org.semidense.trajectory.imu;

import org.semidense.trajectory.spline.Residual;

/** The kinds of residual, each with a noise level of its own. */
enum NoiseSource {
  GYROSCOPE,
  ACCELEROMETER,
  GYROSCOPE_WALK,
  ACCELEROMETER_WALK,
  /** A frame's own error, in metres and in radians. */
  POSITION_JITTER,
  ROTATION_JITTER,
  /** The map's random walk over a second of average motion: metres, radians and log scale. */
  POSITION_DRIFT,
  ROTATION_DRIFT,
  SCALE_DRIFT,
  /** Priors, whose level is 1. */
  PRIOR;

  /** Takes each residual of a problem. Its variance is {@code spread} times the level squared. */
  interface Sink {
    void accept(NoiseSource source, Residual residual, double spread);
  }

  /** Whether it comes from the images, whose errors have heavy tails. */
  boolean isVisual() {
    return switch (this) {
      case POSITION_JITTER, ROTATION_JITTER, POSITION_DRIFT, ROTATION_DRIFT, SCALE_DRIFT -> true;
      default -> false;
    };
  }
}
