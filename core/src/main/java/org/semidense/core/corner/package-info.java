/** Internal. Corners: finding them, and following them from frame to frame. */
@NullMarked
package org.semidense.core.corner;

import org.jspecify.annotations.NullMarked;
