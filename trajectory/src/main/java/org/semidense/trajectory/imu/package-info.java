/** Internal. An IMU beside the camera: its model, and calibrating it from the camera's poses. */
@NullMarked
package org.semidense.trajectory.imu;

import org.jspecify.annotations.NullMarked;
