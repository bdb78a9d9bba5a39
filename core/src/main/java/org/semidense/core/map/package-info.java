/** Internal. The map's immutable values, and the store in which the threads meet. */
@NullMarked
package org.semidense.core.map;

import org.jspecify.annotations.NullMarked;
