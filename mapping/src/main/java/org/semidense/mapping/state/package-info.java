/** Internal. The mapping thread's own, mutable map. */
@NullMarked
package org.semidense.mapping.state;

import org.jspecify.annotations.NullMarked;
