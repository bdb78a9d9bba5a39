/** Internal. What a run tells those who watch it. */
@NullMarked
package org.semidense.core.status;

import org.jspecify.annotations.NullMarked;
