/** Internal. Sparse optimisation of pose graphs. */
@NullMarked
package org.semidense.mapping.graph;

import org.jspecify.annotations.NullMarked;
