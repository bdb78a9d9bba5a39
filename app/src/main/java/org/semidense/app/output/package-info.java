/** Internal. Writes a run's results, each file whole or not at all. */
@NullMarked
package org.semidense.app.output;

import org.jspecify.annotations.NullMarked;
