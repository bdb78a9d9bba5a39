/** Internal. Connects the window to runs, saved maps and trajectories. */
@NullMarked
package org.semidense.app.desktop;

import org.jspecify.annotations.NullMarked;
