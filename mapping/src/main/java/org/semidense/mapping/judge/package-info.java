/** Internal. Says how far a map can be trusted, and which of its stretches may be wrong. */
@NullMarked
package org.semidense.mapping.judge;

import org.jspecify.annotations.NullMarked;
