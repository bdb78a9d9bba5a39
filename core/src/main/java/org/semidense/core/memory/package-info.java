/** Internal. Large values that wait outside the heap while nobody uses them. */
@NullMarked
package org.semidense.core.memory;

import org.jspecify.annotations.NullMarked;
