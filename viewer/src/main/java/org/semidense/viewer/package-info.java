/** Internal. The window. It draws what a {@code Backend} shows it, and sends commands back. */
@NullMarked
package org.semidense.viewer;

import org.jspecify.annotations.NullMarked;
