/** Internal. Sparse normal equations of equal blocks, and their fill-reducing order. */
@NullMarked
package org.semidense.core.solve;

import org.jspecify.annotations.NullMarked;
