/** Internal. Images, their pyramids, and the resampling of input to the working camera. */
@NullMarked
package org.semidense.core.image;

import org.jspecify.annotations.NullMarked;
