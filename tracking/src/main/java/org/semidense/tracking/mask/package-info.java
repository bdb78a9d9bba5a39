/** Internal. Finds the parts of the picture that are not the scene. */
@NullMarked
package org.semidense.tracking.mask;

import org.jspecify.annotations.NullMarked;
