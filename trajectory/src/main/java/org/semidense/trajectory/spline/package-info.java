/** Internal. Smooth trajectories: cumulative cubic B-splines of poses, and fitting them. */
@NullMarked
package org.semidense.trajectory.spline;

import org.jspecify.annotations.NullMarked;
