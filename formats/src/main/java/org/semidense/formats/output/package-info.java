/** Internal. Writes a run's results, each file whole or not at all. */
@NullMarked
package org.semidense.formats.output;

import org.jspecify.annotations.NullMarked;
