/** Internal. The IMU's part in a run: calibration on the way, and the map in metres. */
@NullMarked
package org.semidense.engine.imu;

import org.jspecify.annotations.NullMarked;
