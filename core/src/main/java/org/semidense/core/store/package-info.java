/** Internal. Where the threads meet: their messages, and the versions of what they publish. */
@NullMarked
package org.semidense.core.store;

import org.jspecify.annotations.NullMarked;
