/** Internal. Wires the tracking, depth and mapping threads together. */
@NullMarked
package org.semidense.engine.pipeline;

import org.jspecify.annotations.NullMarked;
