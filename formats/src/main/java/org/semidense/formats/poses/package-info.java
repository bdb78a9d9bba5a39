/** Internal. Trajectory files and lists of times. */
@NullMarked
package org.semidense.formats.poses;

import org.jspecify.annotations.NullMarked;
