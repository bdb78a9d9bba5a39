package org.semidense.trajectory.imu;

/** Something that is known at a row of times. */
public interface Sampled {
  /** In seconds, strictly rising. */
  double[] times();

  default int size() {
    return times().length;
  }

  default double start() {
    return times()[0];
  }

  default double end() {
    return times()[size() - 1];
  }
}
