package org.semidense.trajectory.imu;

/**
 * A run's IMU: its samples and what is known of it.
 *
 * @param name what to call the samples in messages
 */
public record ImuRecording(String name, ImuSamples samples, ImuSettings settings) {}
