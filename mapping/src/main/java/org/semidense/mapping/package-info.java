/** Internal. The map: constraints, graph optimisation, refinement and place recognition. */
@NullMarked
package org.semidense.mapping;

import org.jspecify.annotations.NullMarked;
