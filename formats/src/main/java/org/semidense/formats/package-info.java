/** Internal. What every reader and writer shares: the fault that the user can mend. */
@NullMarked
package org.semidense.formats;

import org.jspecify.annotations.NullMarked;
