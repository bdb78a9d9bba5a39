/** Internal. Mends a map where its own landmarks show it to be wrong, or else cuts it there. */
@NullMarked
package org.semidense.mapping.repair;

import org.jspecify.annotations.NullMarked;
