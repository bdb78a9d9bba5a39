/** Internal. Corners with descriptors, and poses from their matches across a wide baseline. */
@NullMarked
package org.semidense.core.feature;

import org.jspecify.annotations.NullMarked;
