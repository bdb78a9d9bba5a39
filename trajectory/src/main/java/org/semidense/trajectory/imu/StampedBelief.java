package org.semidense.trajectory.imu;

/** What was believed of the calibration this many seconds after the first tracked frame. */
public record StampedBelief(double seconds, CalibrationBelief belief) {}
