/** Internal. A keyframe's depth: epipolar search, fusion, propagation and regularisation. */
@NullMarked
package org.semidense.depth;

import org.jspecify.annotations.NullMarked;
