/** Internal. Sparse optimisation of pose graphs. */
@NullMarked
package org.semidense.core.graph;

import org.jspecify.annotations.NullMarked;
