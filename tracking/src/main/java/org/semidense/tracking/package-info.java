/** Internal. A frame's pose: start-up, photometric alignment, keyframe choice and loss. */
@NullMarked
package org.semidense.tracking;

import org.jspecify.annotations.NullMarked;
