/** Internal. Direct alignment of two keyframes over Sim3, which measures the graph's edges. */
@NullMarked
package org.semidense.mapping.align;

import org.jspecify.annotations.NullMarked;
