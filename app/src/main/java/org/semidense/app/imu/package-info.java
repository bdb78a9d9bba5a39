/** Internal. The IMU in a run: its files, its calibration on the way, and the map in metres. */
@NullMarked
package org.semidense.app.imu;

import org.jspecify.annotations.NullMarked;
