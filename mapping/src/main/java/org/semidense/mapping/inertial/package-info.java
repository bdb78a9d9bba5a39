/**
 * Internal. The IMU's unknowns and residuals in the bundle adjustment, and when they are solved.
 */
@NullMarked
package org.semidense.mapping.inertial;

import org.jspecify.annotations.NullMarked;
