/** Internal. What passes between the window and the program behind it. */
@NullMarked
package org.semidense.viewer.backend;

import org.jspecify.annotations.NullMarked;
