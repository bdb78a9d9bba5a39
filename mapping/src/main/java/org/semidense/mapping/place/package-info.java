/** Internal. Recognises a place by its appearance, and finds the pose between two views of it. */
@NullMarked
package org.semidense.mapping.place;

import org.jspecify.annotations.NullMarked;
