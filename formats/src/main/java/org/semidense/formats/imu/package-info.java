/** Internal. The IMU's files: samples, mounting, noise and results. */
@NullMarked
package org.semidense.formats.imu;

import org.jspecify.annotations.NullMarked;
