/** Internal. Frames from videos, folders and cameras. */
@NullMarked
package org.semidense.app.source;

import org.jspecify.annotations.NullMarked;
