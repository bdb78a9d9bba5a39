/** Internal. Recognises a place by its appearance. */
@NullMarked
package org.semidense.mapping.place;

import org.jspecify.annotations.NullMarked;
