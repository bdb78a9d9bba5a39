/** Internal. Frames from videos, folders and cameras. */
@NullMarked
package org.semidense.media;

import org.jspecify.annotations.NullMarked;
