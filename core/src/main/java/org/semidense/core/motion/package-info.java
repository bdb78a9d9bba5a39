/** Internal. How a camera moves between frames, and while one frame is read. */
@NullMarked
package org.semidense.core.motion;

import org.jspecify.annotations.NullMarked;
